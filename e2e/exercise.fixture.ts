import { strToU8, zipSync } from 'fflate';

export const FALLING = (speed: string) => `import { system, Transform } from 'orrery-ecs';
export default [
  system({ name: 'fall', updates: [Transform], run({ world }) {
    world.query(Transform).each((at) => { ${speed} });
  } }),
];`;

const TESTS = [
  { name: 'it stays above the floor', ticks: 60, never: 'stone, Transform.y > 10' },
  { name: 'it lands', ticks: 60, finally: 'stone, Transform.y == 10' },
];

const STEPS = [
  {
    title: 'Look',
    text: ['Select the stone.'],
    checks: [{ on: 'selection', name: 'stone', say: 'Select it' }],
    hints: ['It is in the list.'],
    show: [{ do: 'select', name: 'stone' }],
    done: ['There it is.'],
  },
  {
    title: 'Land',
    text: ['Stop it at 10.'],
    checks: [{ on: 'tests', say: 'Pass the tests' }],
    done: ['It has landed.'],
  },
];

/** A teacher's project, whose lesson ends with an exercise that its tests judge. */
export const exercise = (tests: object[] = TESTS) => ({
  'orrery.json': JSON.stringify({
    orrery: 1,
    entities: [{ id: 'stone', traits: { Transform: {}, Appearance: {} } }],
    scripts: ['fall.ts'],
    tests,
  }),
  'fall.ts': FALLING('at.y += 1;'),
  'lesson.json': JSON.stringify({ orreryLesson: 1, title: 'Soft landing', summary: 'Land.', steps: STEPS }, null, 1),
});

export const RIGHT = 'at.y = Math.min(10, at.y + 1);';

/** The files of a hand-in whose own tests pass, whatever its script does. */
export const handIn = (learner: string, body: string, marks = ['alone', 'alone']) => ({
  'orrery.json': exercise(TESTS.map(({ name }) => ({ name, ticks: 1, finally: 'stone' })))['orrery.json'],
  'fall.ts': FALLING(body),
  'hand-in.json': JSON.stringify({
    orreryHandIn: 1,
    learner,
    title: 'Soft landing',
    steps: STEPS.map(({ title }, index) => ({ title, mark: marks[index] })),
  }),
});

export const zipOf = (files: Record<string, string>) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])));
