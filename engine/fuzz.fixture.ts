import fc from 'fast-check';
import { expect } from 'vitest';
import { UsageError } from './core/errors.ts';
import { ProjectError } from './project/fault.ts';

const TOKEN = /"(?:[^"\\]|\\.)*"|-?[\p{L}\d_.]+|\s+|[^]/gu;
const WORDS = ['__proto__', 'constructor', 'prototype', 'toString', 'length', '', '../x', '#/', 'NaN', '-1', '1e999'];
const NUMBERS = ['0', '-1', '0.5', '1e9', '1e308', '4294967296', '-9007199254740993'];
const ODD = [...WORDS, ...WORDS.map((word) => `"${word}"`), ...NUMBERS, 'null', 'true', '[]', '{}', '[null]'];
const PROTOTYPES = [Object, Array, Function, String, Number, Map].flatMap((kind) => [kind, kind.prototype]);

/** The sample with a few of its tokens, or of its innermost lists and objects, replaced, repeated or dropped. */
export function damaged(sample: string): fc.Arbitrary<string> {
  const all = (pattern: RegExp) => [...sample.matchAll(pattern)];
  const values = [...all(TOKEN).filter(([token]) => /^["\w-]/.test(token)), ...all(/\{[^{}]*\}|\[[^[\]]*\]|<[^<>]*>/g)];
  const from = (spans: RegExpMatchArray[]) => fc.nat(spans.length - 1).map((index) => spans[index]);
  const span = fc.oneof({ weight: 9, arbitrary: from(values) }, { weight: 1, arbitrary: from(all(TOKEN)) });
  const text = fc.oneof(
    fc.constantFrom(...ODD),
    span.map(([token]) => token),
    fc.oneof(fc.json({ maxDepth: 2 }), fc.string({ unit: 'binary' })),
  );
  return fc
    .array(fc.tuple(span, text), { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits
        .sort(([a], [b]) => b.index - a.index)
        .reduce(
          (whole, [{ index, 0: old }, text]) => whole.slice(0, index) + text + whole.slice(index + old.length),
          sample,
        ),
    );
}

/** The sample with a few of its bytes replaced, often by digits. */
export function damagedBytes(sample: Uint8Array): fc.Arbitrary<Uint8Array> {
  const byte = fc.oneof(fc.nat(255), fc.integer({ min: 48, max: 57 }));
  return fc
    .array(fc.tuple(fc.nat(sample.length - 1), byte), { minLength: 1, maxLength: 3 })
    .map((changes) => Object.assign(Uint8Array.from(sample), Object.fromEntries(changes)));
}

const keys = () => PROTOTYPES.map((each) => Reflect.ownKeys(each));
const settings = (runs: number) => {
  return { seed: 11, numRuns: Number(process.env.ORRERY_PROPERTY_RUNS ?? runs), endOnFailure: true };
};

function allowRefusal(error: unknown): void {
  if (!(error instanceof UsageError || error instanceof ProjectError)) throw error;
}

/** `read` takes each input or refuses it as the user's fault, and changes no prototype. ORRERY_PROPERTY_RUNS makes it long. */
export function fuzz<T>(inputs: fc.Arbitrary<T>, read: (input: T) => unknown, runs = 500): void {
  const before = keys();
  const property = fc.property(inputs, (input) => {
    try {
      read(input);
    } catch (error) {
      allowRefusal(error);
    }
  });
  fc.assert(property, settings(runs));
  expect(keys()).toEqual(before);
}

/** The same, where `read` answers later. */
export async function fuzzAsync<T>(inputs: fc.Arbitrary<T>, read: (input: T) => Promise<unknown>, runs = 500) {
  const before = keys();
  const property = fc.asyncProperty(inputs, (input) => read(input).then(() => {}, allowRefusal));
  await fc.assert(property, settings(runs));
  expect(keys()).toEqual(before);
}
