import { transform } from 'sucrase';
import { CompileError, compileErrorOf, type ParseError } from './compile-error.ts';

/** Whether a script's imports stay, for a bundler, or become calls of `require`. */
export type Modules = 'import' | 'require';

const NAMESPACE = /^[ \t]*(?:export[ \t]+)?namespace[ \t]+[\p{ID_Continue}$.]+[ \t]*\{/mu;

/** A script as JavaScript with the same lines. Throws a CompileError. */
export function stripTypes(source: string, modules: Modules): string {
  // Sucrase would drop a namespace without a word.
  const namespace = NAMESPACE.exec(source);
  if (namespace) {
    const line = source.slice(0, namespace.index).split('\n').length;
    throw new CompileError('Scripts cannot use `namespace`. Use an object, or another script.', line);
  }
  const code = attempt(source, modules);
  if (typeof code === 'string') return code;
  throw compileErrorOf(innermost(source, code));
}

function attempt(source: string, modules: Modules): string | ParseError {
  try {
    // The worker's build holds only what these options need: see scripts/vite/lean-sucrase.ts.
    return transform(source, {
      transforms: modules === 'import' ? ['typescript'] : ['typescript', 'imports'],
      disableESTransforms: true,
    }).code;
  } catch (error) {
    return error as ParseError;
  }
}

/** Sucrase blames the arrow of `(a) => …` for any error in its body, but not that of `_ => …`. */
function innermost(source: string, error: ParseError): ParseError {
  const { pos = 0 } = error;
  if (pos === 0 || !source.startsWith('=>', pos)) return error;
  const inner = attempt(`${source.slice(0, pos - 1).replace(/./g, ' ')}_${source.slice(pos)}`, 'require');
  return typeof inner !== 'string' && (inner.pos ?? 0) > pos ? innermost(source, inner) : error;
}
