import { runInNewContext } from 'node:vm';
import { compileLibrary } from '../../compile/library.ts';
import { runtimeOf } from '../../compile/runtime.ts';
import { UsageError } from '../../core/errors.ts';
import { PORTABLE_MATH } from '../../core/maths/portable-math.ts';
import { Random } from '../../core/random.ts';
import * as engine from '../../index.ts';
import { hostOf } from './host-globals.ts';

const TIME_LIMIT_MS = 20_000;

/** What Node, a worker and a page all have beyond the language. */
const SHARED = `AbortController AbortSignal Blob DOMException Event EventTarget ReadableStream TextDecoder TextEncoder
  TransformStream URL URLSearchParams WritableStream atob btoa crypto performance queueMicrotask structuredClone`;

/** Runs a bundle's top level with neither Node nor the DOM, and gives its exports. Throws a UsageError with the cause. */
export function tryLoading(source: string): Record<string, unknown> {
  const exports = {};
  const math = Object.freeze({ ...PORTABLE_MATH, random: new Random(1).next }) as Math;
  const require = (specifier: string) => {
    if (specifier === 'orrery-ecs') return engine;
    throw new Error(`It asks for "${specifier}" in a way that cannot be bundled`);
  };
  const idle = () => 0;
  const globals = {
    ...Object.fromEntries(SHARED.split(/\s+/).map((name) => [name, Reflect.get(globalThis, name)])),
    ...Object.fromEntries(['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'].map((name) => [name, idle])),
  };
  try {
    const { code, runtime } = compileLibrary(source, 'require');
    const scope = { exports, require, Math: math, [runtime]: runtimeOf(math, []) };
    runInNewContext(`(function () {${code}\n})()`, { ...globals, ...scope }, { timeout: TIME_LIMIT_MS });
  } catch (error) {
    const text = String(error).slice(0, 300).replace(/\.$/, '');
    const name = /^ReferenceError: (\S+) is not defined/.exec(text)?.[1] ?? '';
    const host = hostOf(name);
    if (host) throw new UsageError(`it needs ${host}. It uses \`${name}\` as it loads.`);
    throw new UsageError(`it fails to load where there is neither Node nor the DOM. ${text}.`);
  }
  return exports;
}
