import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fuzz } from '../../../engine/fuzz.fixture.ts';
import { kitIn } from '../../../engine/lessons/kit.ts';
import { spansOf } from '../../../engine/lessons/markup.ts';
import { parseLesson } from '../../../engine/lessons/parse-lesson.ts';
import { setAt } from '../../../engine/project/edits/paths.ts';
import { formatFault, ProjectError } from '../../../engine/project/fault.ts';
import { faultsOf } from '../ui/notices.ts';
import { LESSON_NAMES, publicText } from './lessons.fixture.ts';

const SOUND = `{
  "orreryLesson": 1, "title": "Go", "summary": "Plays.",
  "steps": [{
    "title": "Play",
    "text": ["Run the [[world]]."],
    "checks": [{ "on": "query", "query": "Fish, !Fed", "say": "Feed them" }],
    "show": [{ "do": "replace", "file": "a.ts", "text": "one", "with": "two" }],
    "done": ["Good."]
  }]
}`;

const kitOf = (text: string) => kitIn('id', new Map(Object.entries({ 'lesson.json': text, 'a.ts': 'one, no, no' })));

function faultIn(text: string): string {
  try {
    kitOf(text);
  } catch (error) {
    return formatFault(faultsOf(error)[0]!);
  }
  return 'none';
}

describe('a bad lesson is refused with its place and cause', () => {
  test.each([
    [SOUND, '', '1: The file is empty.'],
    [SOUND, '[]', '1: The file must hold an object, with "orreryLesson": 1.'],
    [
      '"orreryLesson": 1',
      '"orreryLesson": 2',
      '2: This is of format 2, and this Orrery reads up to 1. Use a newer Orrery.',
    ],
    ['"title": "Play",', '"title": "Play"', '5: A comma is missing before "text"'],
    ['"title": "Play",', '', '3: steps[0].title is missing. It must be text.'],
    ['"title": "Play",', '"title": "Play", "hint": [],', '4: The key "hint" has no meaning here.'],
    ['["Good."]', '[]', '8: steps[0].done cannot be empty.'],
    ['["Good."]', '"Good."', '8: steps[0].done must be a list, not "Good.".'],
    ['[[world]]', '[[wrold]]', '5: "wrold" is not in the glossary. Did you mean "world"?'],
    ['"on": "query"', '"on": "qeury"', '6: steps[0].checks[0].on cannot be "qeury". Did you mean "query"?'],
    ['Fish, !Fed', 'Fish, (Fed', '6: Column 11: Expected a closing ).'],
    ['"on": "query", "query": "Fish, !Fed"', '"on": "world"', '6: This check on "world" asks for nothing.'],
    ['"say"', '"role": "optional", "say"', '6: A step needs a check with no "role".'],
    [
      '"say"',
      '"at": { "panel": "inspecter" }, "say"',
      '6: steps[0].checks[0].at.panel cannot be "inspecter". Did you mean "inspector"?',
    ],
    ['"say"', '"count": { "least": 5, "most": 2 }, "say"', '6: No number is at least 5 and at most 2.'],
    [
      '"steps"',
      '"files": ["../secret"], "steps"',
      '3: "../secret" leaves the project. Give a path inside its folder, such as "scripts/main.ts".',
    ],
    ['"file": "a.ts"', '"file": "b.ts"', '7: The lesson has no script "b.ts". Did you mean "a.ts"?'],
    ['"text": "one"', '"text": "no"', '7: "no" must be in a.ts once by this step, and is there 2 times.'],
  ])('%#', (from, to, message) => {
    expect(faultIn(SOUND.replace(from, () => to))).toBe(`lesson.json:${message}`);
  });
});

test('a lesson may have comments, and keeps its edition when only its wording changes', () => {
  const { edition, solved } = kitOf(SOUND);
  expect(solved[0]!.get('a.ts')).toBe('two, no, no');
  expect(kitOf(`// Mine\n${SOUND.replace('Good.', 'Fine.')}`).edition).toBe(edition);
  expect(kitOf(SOUND.replace('"two"', '"three"')).edition).not.toBe(edition);
});

test('markup has three marks, and all else is text', () => {
  expect(spansOf('<b>A</b> `x` **y** [[Trait]] [[tick|ticks]] *z')).toEqual([
    { kind: 'plain', text: '<b>A</b> ' },
    { kind: 'code', text: 'x' },
    { kind: 'plain', text: ' ' },
    { kind: 'strong', text: 'y' },
    { kind: 'plain', text: ' ' },
    { kind: 'term', text: 'Trait', word: 'trait' },
    { kind: 'plain', text: ' ' },
    { kind: 'term', text: 'ticks', word: 'tick' },
    { kind: 'plain', text: ' *z' },
  ]);
});

describe('a damaged lesson is read, or refused at a line that it has', () => {
  const texts = LESSON_NAMES.map((name) => publicText(`lessons/${name}/lesson.json`));
  const RUNS = 400;

  function readOrRefused(text: string): void {
    try {
      expect(parseLesson({ file: 'lesson.json', text }).steps.length).toBeGreaterThan(0);
    } catch (error) {
      // `fuzz` would let a UsageError pass, and that has no place.
      if (!(error instanceof ProjectError)) throw new Error('It was not refused with faults.', { cause: error });
      expect(error.faults).not.toEqual([]);
      for (const { message, place } of error.faults) {
        expect(message).toMatch(/\w+ \w+/);
        expect(message).not.toMatch(/undefined|\[object|Invalid input/);
        expect(place?.file).toBe('lesson.json');
        expect(place!.line).toBeLessThanOrEqual(text.split(/\r\n?|\n/).length);
      }
    }
  }

  function pathsIn(value: unknown): (string | number)[][] {
    if (typeof value !== 'object' || value === null) return [];
    const entries = Array.isArray(value) ? [...value.entries()] : Object.entries(value);
    return entries.flatMap(([key, inner]) => [[key], ...pathsIn(inner).map((path) => [key, ...path])]);
  }

  test('with text spliced in', () => {
    const splice = (text: string, at: number, cut: number, put: string) =>
      readOrRefused(text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut));
    fuzz(fc.tuple(fc.constantFrom(...texts), fc.nat(), fc.nat(40), fc.string()), (input) => splice(...input), RUNS);
  });

  test('with any value in any place', () => {
    const values = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.constantFrom(undefined, '__proto__', '[[constructor]]'));
    const put = (text: string, at: number, value: unknown) => {
      const lesson = JSON.parse(text);
      const paths = pathsIn(lesson);
      readOrRefused(JSON.stringify(setAt(lesson, paths[at % paths.length]!, value), null, 1));
    };
    fuzz(fc.tuple(fc.constantFrom(...texts), fc.nat(), values), (input) => put(...input), RUNS);
  });
});
