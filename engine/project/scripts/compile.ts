import { transform } from 'sucrase';
import { ProjectError } from '../fault.ts';
import { scriptUrl } from './script-faults.ts';

/** What a script sees under these names, in place of any globals. */
export interface ScriptScope {
  readonly exports: object;
  readonly require: (specifier: string) => unknown;
  readonly console: Partial<Console>;
  readonly Math: Math;
}

const NAMESPACE = /^[ \t]*(?:export[ \t]+)?namespace[ \t]+[\p{ID_Continue}$.]+[ \t]*\{/mu;
/** Indirect, so that it sees no variable of ours. Unlike `new Function`, it keeps line numbers. */
const evaluate: (code: string) => unknown = globalThis.eval;

/** Turns a script into a function that runs it. Throws a ProjectError that names the line if it does not compile. */
export function compileScript(file: string, source: string): (scope: ScriptScope) => void {
  const refuse = (line: number, message: string, column?: number) =>
    new ProjectError([{ message, place: { file, line, column } }]);
  // The compiler would drop a namespace without a word.
  const namespace = NAMESPACE.exec(source);
  if (namespace) {
    throw refuse(
      source.slice(0, namespace.index).split('\n').length,
      'Scripts cannot use `namespace`. Use an object, or another script.',
    );
  }
  const code = toJavaScript(source);
  if (typeof code !== 'string') {
    const { message, loc } = innermost(source, code);
    throw refuse(loc?.line ?? 1, `Syntax error: ${message.replace(/ \(\d+:\d+\)$/, '')}`, loc?.column);
  }
  try {
    return evaluate(`${wrap(code)}\n//# sourceURL=${scriptUrl(file)}`) as (scope: ScriptScope) => void;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw refuse(lineOfSyntaxError(code, error.message), `Syntax error: ${error.message}`);
  }
}

type ParseError = Error & { pos?: number; loc?: { line: number; column: number } };

function toJavaScript(source: string): string | ParseError {
  try {
    // The worker's build holds only what these options need: see scripts/vite/lean-sucrase.ts.
    return transform(source, { transforms: ['typescript', 'imports'], disableESTransforms: true }).code;
  } catch (error) {
    return error as ParseError;
  }
}

/** Sucrase blames the arrow of `(a) => …` for any error in its body, but not that of `_ => …`. */
function innermost(source: string, error: ParseError): ParseError {
  const { pos = 0 } = error;
  if (pos === 0 || !source.startsWith('=>', pos)) return error;
  const inner = toJavaScript(`${source.slice(0, pos - 1).replace(/./g, ' ')}_${source.slice(pos)}`);
  return typeof inner !== 'string' && (inner.pos ?? 0) > pos ? innermost(source, inner) : error;
}

/** Two functions, so that a script may declare any of the scope's names for itself. */
function wrap(code: string): string {
  return `(({ exports, require, console, Math }) => (function () {${code}\n})())`;
}

/** `eval` gives no line, so this finds the shortest start of the code that fails in the same words. */
function lineOfSyntaxError(code: string, message: string): number {
  const lines = code.split('\n');
  const fails = (count: number) => {
    try {
      evaluate(wrap(lines.slice(0, count).join('\n')));
      return false;
    } catch (error) {
      return (error as Error).message === message;
    }
  };
  let passes = 0;
  let failing = lines.length;
  while (failing - passes > 1) {
    const middle = (passes + failing) >> 1;
    if (fails(middle)) failing = middle;
    else passes = middle;
  }
  return failing;
}
