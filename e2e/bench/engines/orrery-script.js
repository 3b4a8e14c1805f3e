// A project's plain `each`, as its script is compiled. The query is made anew on every run, as scripts do.
import { byLetter, DT, LETTERS, MILLION, SIMPLE, SWAPS } from '../cases.js';
import { movers, projectOf } from './orrery-project.js';
import { total } from './orrery-worlds.js';

const VALUE = { fields: { value: 'f32' } };
const FIVE = LETTERS.slice(0, 5);

/** `count` entities of each kind, which is a list of traits. */
function population(kinds, count, valueOf = () => 1) {
  const configs = kinds.map((kind) => ({ traits: byLetter(kind, (name) => ({ value: valueOf(name) })) }));
  return {
    traits: byLetter(kinds.flat(), () => VALUE),
    configs: Object.fromEntries(configs.map((config, index) => [`Kind${index}`, config])),
    spawners: kinds.map((_, index) => ({ id: `kind${index}`, count, configs: { [`Kind${index}`]: 1 } })),
  };
}

/** A system hands its loops out, so that they are timed without a schedule around them, as the peers' are. */
async function looping(document, loops, summed) {
  const spec = `phase: 'setup', run({ world }) { globalThis.measured = (dt) => { ${loops.join('\n')} }; }`;
  const { world, definitions } = await projectOf(document, spec);
  world.tick(0);
  const { measured } = globalThis;
  return { run: () => measured(DT), checksum: () => total(world, ...summed.map((name) => definitions[name])) };
}

/** The four cases, given a method of a query and the text of each callback. */
export function casesBy(method, { double, swap, advance }) {
  const loop = (terms, callback) => `world.query(${terms}).${method}(${callback});`;
  const doubling = (document, names) =>
    looping(
      document,
      names.map((name) => loop(name, double)),
      names,
    );
  return {
    packed: () => doubling(population([FIVE], 1000), FIVE),
    simple() {
      const document = population(
        SIMPLE.kinds.map((kind) => [...kind]),
        1000,
        (name) => SIMPLE.values[name],
      );
      return looping(
        document,
        SWAPS.map((pair) => loop([...pair], swap)),
        ['A', 'C'],
      );
    },
    fragmented: () =>
      doubling(
        population(
          LETTERS.map((letter) => [letter, 'Data']),
          100,
        ),
        ['Data', 'Z'],
      ),
    move: () => looping(movers(MILLION), [loop('Position, Velocity', advance)], ['Position']),
  };
}

export const { packed, simple, fragmented, move } = casesBy('each', {
  double: '(row) => { row.value *= 2; }',
  swap: '(a, b) => { const kept = a.value; a.value = b.value; b.value = kept; }',
  advance: '(position, velocity) => { position.x += velocity.x * dt; position.y += velocity.y * dt; }',
});
