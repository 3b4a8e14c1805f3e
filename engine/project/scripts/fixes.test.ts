import { expect, test } from 'vitest';
import * as library from '../../index.ts';
import { builtInsOf } from '../built-ins.ts';
import { declare } from '../edits/definitions.ts';
import { openWorld } from '../world/open-world.ts';
import { fixesFor, LIBRARY_NAMES } from './fixes.ts';
import { faultOf } from './script-faults.ts';
import { loadScripts } from './scripts.ts';

const FILE = 'scripts/fall.ts';
const PROJECT = {
  orrery: 1,
  flags: ['Wet'],
  traits: { Velocity: { fields: { y: 'f32' } } },
  entities: [{ id: 'ball', traits: { Transform: {}, Velocity: {} } }],
};

function faultIn(document, text) {
  const load = (world, definitions) => loadScripts([FILE], { sources: { [FILE]: text }, definitions, world, console });
  const { world, faults } = openWorld(document, load);
  try {
    if (faults.length === 0) world.tick(1 / 60);
    return faults[0];
  } catch (error) {
    return faultOf(error, world);
  }
}

test('a script that imports and declares nothing comes to run by its fixes alone', () => {
  let document = PROJECT;
  let text = `// Falls.
export default [
  system({
    name: 'fall',
    run({ world }): void {
      world.query(Transform, Velocity, not(Wet), not(Held)).each((at, velocity) => {
        at.y += velocity.y;
      });
    },
  }),
];`;
  const labels = [];
  for (let fault; (fault = faultIn(document, text));) {
    const [fix] = fixesFor(fault, document, { [FILE]: text });
    labels.push(fix.label);
    text = fix.text;
    if (fix.trait) document = declare(document, { kind: 'trait', name: fix.trait });
  }
  expect(labels).toEqual(expect.arrayContaining(['Import not', 'Create the trait Held', 'Add Transform to updates']));
  expect(text).toMatch(
    /^import \{ system, not \} from 'orrery-ecs';\nimport \{ Transform, .* from '\.\.\/orrery\.gen';\n\/\/ Falls/,
  );
  expect(text).toMatch(/\n {4}needs: \[.*Velocity.*\],\n {4}updates: \[Transform\],\n {4}run/);
});

const labelsFor = (message, text = '') =>
  fixesFor({ message, place: { file: FILE, line: 1 } }, PROJECT, { [FILE]: text }).map(({ label }) => label);

test.each([
  ["Cannot find name 'Velocity'.", '', ['Import Velocity']],
  [
    `Module '"../orrery.gen"' has no exported member 'Mass'.`,
    "import { Mass } from '../orrery.gen';",
    ['Create the trait Mass'],
  ],
  ["Cannot find name 'wet'. Did you mean 'Wet'?", '', []],
  ["Cannot find name 'Velocity'.", 'const broken = (', []],
  [
    'System "fall" read Wet but does not declare it.\nAdd Wet to its `needs` or `reads`.',
    "system({ name: 'fall', needs: ALL, run() {} })",
    ['Add Wet to reads'],
  ],
])('%s', (message, text, labels) => expect(labelsFor(message, text)).toEqual(labels));

test('every name of the library can be imported', () => {
  const known = [...LIBRARY_NAMES, ...builtInsOf(PROJECT).map(({ name }) => name)];
  expect(Object.keys(library).filter((name) => !known.includes(name))).toEqual([]);
  expect(Object.keys(library)).toEqual(expect.arrayContaining(LIBRARY_NAMES));
});
