import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkDocument } from '../check/check-document.ts';
import { decodeText } from './decode-text.ts';
import { ProjectError } from '../fault.ts';
import { parseProject } from './parse.ts';
import { findProblems } from '../check/problems.ts';
import { SAMPLE, sampleWith } from '../sample.fixture.ts';

describe('a well-formed project', () => {
  test('is read exactly as written, unknown keys included', () => {
    const text = sampleWith('"id": "ada"', '"id": "ada", "note": { "__proto__": [1] }');
    expect(JSON.stringify(parseProject(text))).toBe(JSON.stringify(JSON.parse(text)));
  });

  const utf16 = (text: string) => Buffer.from(text, 'utf16le');
  const text = sampleWith('Reef', 'Größe 体力');
  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['UTF-16', utf16(`\ufeff${text}`)],
    ['big-endian UTF-16', utf16(`\ufeff${text}`).swap16()],
    ['unmarked UTF-16', utf16(text)],
    ['comments and trailing commas', Buffer.from(`// top\n${text.replace('.ts"]', '.ts", /* more */],')}`)],
  ])('reads the same with %s', (_, bytes) => {
    expect(parseProject(decodeText(bytes))).toEqual(JSON.parse(text));
  });

  test('may use names that objects inherit, and identifiers of any script', () => {
    const project = (value: string) => `{ "orrery": 1, "flags": ["体力", "constructor"],
      "traits": { "__proto__": { "fields": { "__proto__": "i8", "a b.c": "bool" } } },
      "configs": { "__proto__": { "traits": { "__proto__": { "__proto__": ${value} } } } },
      "entities": [{ "id": "toString", "config": "__proto__" }] }`;
    expect(findProblems(parseProject(project('1')))).toEqual([]);
    expect(() => parseProject(project('"1"'))).toThrow('__proto__.__proto__ must be a whole number');
    expect(() => parseProject('{ "orrery": 1, "configs": { "__proto__": 5 } }')).toThrow('must be an object, not 5');
  });
});

describe('a malformed project is refused with its line and cause', () => {
  // prettier-ignore
  test.each([
    ['"Reef",', '"Reef"', '4: A comma is missing before "settings"'],
    ['"Reef"', "'Reef'", "3: 'Reef' is not JSON."],
    ['"orrery": 1', '"orrery": 2', '2: This project is in format 2, which is newer'],
    ['"orrery": 1,', '', '1: This is not an Orrery project'],
    ['"name": "Reef"', '"name": "Reef", "name": "Bay"', '3: The key "name" is given twice.'],
    ['"steadyHz": 30', '"steadyHz": 0', '4: settings.steadyHz must be more than 0, not 0.'],
    ['["Asleep"]', '["Asleep", "Tide"]', '13: "Tide" is already the name of a flag.'],
    ['["Asleep"]', '["await"]', '5: "await" is a JavaScript keyword.'],
    ['["Asleep"]', '["configs"]', '5: "configs" is how scripts reach'],
    ['"Bag"', '"Name"', '9: "Name" is a built-in trait.'],
    ['"Bag"', '"My bag"', '9: "My bag" cannot be a name in a script.'],
    ['"y": "f32"', '"y": "f23"', '7: Speed.y: "f23" is not a field type. Did you mean "f32"?'],
    ['"y": "f32"', '"y": "list"', '7: Speed.y needs more than its type.'],
    ['"angry"]', '"calm"]', '9: Bag.mood: the enum value "calm" is listed twice.'],
    ['"default": 5', '"default": 0.5', '8: The default of Health.now must be a whole number'],
    ['"min": 0', '"min": "low"', '8: The min of Health.now must be a number, not "low".'],
    ['["Transform"]', '["Transfrom"]', '7: "Transfrom" is not a trait. Did you mean "Transform"?'],
    ['"relation": {}', '"relation": { "onTargetDespawn": "remov" }', '10: traits.Follows.relation.onTargetDespawn cannot be "remov". Did you mean "remove"?'],
    ['"relation": {}', '"relation": {}, "shared": true', '10: Follows cannot be both shared and a relation.'],
    ['"relation": {}', '"relation": {}, "fields": { "target": "f32" }', '10: Follows is a relation, so it already has'],
    ['"relation": {}', '"shared": true, "fields": { "mesh": "object" }', '10: Follows cannot be shared'],
    ['"Health": {} }', '"Helth": {} }', '16: "Helth" is not a trait. Did you mean "Health"?'],
    ['"Health": {} }', '"Asleep": {} }', '16: "Asleep" is a flag, so it belongs in "flags".'],
    ['"Health": {} }', '"Health": { "nwo": 1 } }', '16: Health.nwo is not a field. Did you mean "now"?'],
    ['"Health": {} }', '"Bag": { "mood": "angy" } }', '16: Bag.mood must be one of its enum\'s values, not "angy". Did you mean "angry"?'],
    ['"x": 2', '"x": NaN', '16: Write NaN in quotes, as "NaN".'],
    ['{', '```json\n{', '1: This line is a Markdown code fence.'],
    ['"x": 2', '"x": 1e39', '16: Speed.x must be a number that fits an f32'],
    ['"Asleep": true', '"Aslep": true', '17: "Aslep" is not a flag. Did you mean "Asleep"?'],
    ['"Crab": { "traits"', '"Crab": { "extends": ["King crab"], "traits"', '17: A config cannot extend itself: "Crab" → "King crab" → "Crab".'],
    ['"config": "Crab"', '"config": "crab"', '20: "crab" is not a config. Did you mean "Crab"?'],
    ['"id": "ada", ', '', '20: entities[0].id is missing. It must be text.'],
    ['"id": "bob"', '"id": "ada"', '21: There is already an entity with the id "ada".'],
    ['"id": "bob"', '"id": "#1"', '21: The id "#1" cannot start with #'],
    ['"count": 20', '"count": 1e9', '24: spawners[0].count must be at most 5,000,000, not 1000000000.'],
    ['"circle"', '"circel"', '24: spawners[0].placement.shape cannot be "circel". Did you mean "circle"?'],
    ['"count": 20', '"count": 20, "random": { "Speed.z": [0, 1] }', '24: "Speed.z" is not a field. Did you mean "Speed.x"?'],
    ['"count": 20', '"count": 20, "random": { "Bag.mood": [0, 1] }', '24: Bag.mood cannot have a random range'],
    ['scripts/walk.ts', '../walk.ts', '26: "../walk.ts" leaves the project.'],
    ['scripts/walk.ts', 'C:\\\\walk.ts', '26: "C:\\\\walk.ts" leaves the project.'],
    ['"Reef"', '['.repeat(100_000), '3: Lists and objects are nested deeper here than the limit of 64.'],
  ])('case %#: %s', (from, to, message) => {
    expect(() => parseProject(sampleWith(from, to))).toThrow(`orrery.json:${message}`);
  });

  test('a file in a legacy code page', () => {
    const bytes = Buffer.from(sampleWith('Reef', 'Größe'), 'latin1');
    expect(() => decodeText(bytes)).toThrow('orrery.json:3: This line is not UTF-8 text. Save the file as UTF-8.');
  });

  test('a chain of configs too long for any stack', () => {
    const chain = Array.from({ length: 50_000 }, (_, index) => [`c${index}`, { extends: [`c${index + 1}`] }]);
    const configs = Object.fromEntries([...chain, ['c50000', {}]]);
    expect(checkDocument({ orrery: 1, configs })).toEqual([
      { message: '"c0" inherits from more configs than the limit of 256.', path: ['configs', 'c0', 'extends'] },
    ]);
  });
});

test('an entity that was sound is checked again once its trait changes', () => {
  const project = parseProject(SAMPLE);
  const faults = checkDocument({ ...project, traits: { ...project.traits, Follows: {} } });
  expect(faults.map(({ path }) => path)).toEqual([['entities', 1, 'traits', 'Follows', 'target']]);
});

test('any value put anywhere gives a project or a placed fault, never a crash', () => {
  const tokens = [...SAMPLE.matchAll(/"[^"]*"|\d+|\{[^{}]*\}|\[[^[\]]*\]/g), ...SAMPLE.matchAll(/"[^"]*"|\d+/g)];
  const odd = fc.constantFrom('"__proto__"', '"constructor"', '{ "toString": 1 }', '"struct"', 'null', '[null]', '""');
  const replacement = fc.oneof(odd, fc.json({ maxDepth: 2 }), fc.constantFrom(...tokens.map(([token]) => token)));
  const property = fc.property(fc.constantFrom(...tokens), replacement, ({ index, 0: token }, value) => {
    try {
      findProblems(parseProject(SAMPLE.slice(0, index) + value + SAMPLE.slice(index + token.length)));
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
      expect(error.faults.every(({ place }) => place)).toBe(true);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('reading stops at the entity that passes the limit, whichever scene it is in', () => {
  const many = '{},'.repeat(250_000);
  const text = `{ "name": "]\\"[", /* [ */ "other": [{}], "entities": [${many}], "scenes": { "A": { "entities": [${many}\n{}, never read`;
  expect(() => parseProject(text)).toThrow('orrery.json:2: This project has more entities than the limit of 500,000.');
});
