/** As Sucrase and Acorn throw it. */
export type ParseError = Error & { pos?: number; loc?: { line: number; column: number } };

/** A script cannot be compiled. */
export class CompileError extends Error {
  constructor(
    message: string,
    readonly line: number,
    readonly column?: number,
  ) {
    super(message);
  }
}

export function compileErrorOf({ message, loc }: ParseError): CompileError {
  return new CompileError(`Syntax error: ${message.replace(/ \(\d+:\d+\)$/, '')}`, loc?.line ?? 1, loc?.column);
}
