const DOCUMENT = {
  orrery: 1,
  name: 'Chaos',
  traits: { Swing: { fields: { x: { type: 'f64', default: 0.3 } } } },
  configs: { Mote: { traits: { Transform: {}, Swing: {} } } },
  entities: [{ id: 'first', config: 'Mote' }],
  spawners: [{ id: 'ring', count: 20, configs: { Mote: 1 }, placement: { shape: 'circle', radius: 100 } }],
  scripts: ['main.ts'],
};

const SCRIPT = `import { system } from 'orrery-ecs';
import { Swing, Transform } from './orrery.gen';

/** Each is given a number from 0 to 1. */
const STEPS: ((x: number) => number)[] = [
  (x) => Math.sin(x * 9),
  (x) => Math.sin(x * 1e12),
  (x) => Math.cos(x * 7),
  (x) => Math.tan(x * 3),
  Math.asin,
  Math.acos,
  (x) => Math.atan(x * 4),
  (x) => Math.atan2(x - 0.5, 0.3 - x),
  (x) => Math.sinh(x * 3),
  (x) => Math.cosh(x * 3),
  (x) => Math.tanh(x * 2),
  (x) => Math.asinh(x * 4),
  (x) => Math.acosh(1 + x * 4),
  Math.atanh,
  (x) => Math.exp(x * 3),
  Math.expm1,
  (x) => Math.log(x + 0.1),
  Math.log1p,
  (x) => Math.log2(x + 0.1),
  (x) => Math.log10(x + 0.1),
  (x) => Math.pow(x + 1, 2.7),
  (x) => Math.pow(x + 1, 7),
  (x) => (x + 1) ** 1.3,
  Math.sqrt,
  Math.cbrt,
  (x) => Math.hypot(x, 0.4),
  (x) => Math.hypot(x, 0.4, 1 - x),
];

export default [
  system({
    name: 'swing',
    reads: [Transform],
    updates: [Swing],
    run({ world }) {
      world.query(Swing, Transform).each((swing, place) => {
        for (const step of STEPS) swing.x = Math.abs(swing.x + step(swing.x) * 37 + place.x / 100) % 1;
      });
    },
  }),
];
`;

/** A project in which a last bit of any function that the standard leaves open soon changes every digit. */
export const CHAOS = { 'orrery.json': JSON.stringify(DOCUMENT), 'main.ts': SCRIPT };
