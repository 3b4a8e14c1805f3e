import type { ProjectDocument } from '../document.ts';

/** A small project that uses every kind of definition, and every way that one thing can name another. */
export const ZOO: ProjectDocument = {
  orrery: 1,
  name: 'Zoo',
  flags: ['Burning'],
  traits: {
    Velocity: { fields: { x: 'f32', y: 'f32' }, requires: ['Transform'] },
    Health: { fields: { current: { type: 'i32', default: 10, min: 0 } } },
    Hunts: { relation: {} },
    Team: { shared: true, fields: { side: { type: 'enum', values: ['red', 'blue'] } } },
    Bag: {
      fields: {
        gold: 'i64',
        open: 'bool',
        note: 'string',
        tint: 'color',
        owner: 'entity',
        friends: { type: 'list', of: 'entity' },
        size: { type: 'struct', fields: { w: 'f64', h: 'f64' } },
        loot: {
          type: 'list',
          of: { type: 'struct', fields: { odds: 'f32', kind: { type: 'enum', values: ['coin', 'gem'] } } },
          default: [{ kind: 'gem' }],
        },
      },
    },
  },
  resources: { Score: { fields: { value: 'i32', leader: { type: 'entity', default: 'nemo' } } } },
  configs: {
    Fish: { traits: { Transform: {}, Velocity: { x: 1.5 }, Health: {} } },
    Shark: { extends: ['Fish'], traits: { Velocity: { y: 5 }, Team: { side: 'blue' } }, flags: { Burning: true } },
  },
  entities: [
    { id: 'nemo', config: 'Fish', traits: { Bag: { owner: 'fin', loot: [{ odds: 0.5, kind: 'gem' }] } } },
    { id: 'fin', traits: { ChildOf: { target: 'nemo' }, Bag: { friends: ['nemo', 'bruce'] } } },
    { id: 'bruce', config: 'Shark', traits: { Hunts: { target: 'nemo' }, Bag: { friends: ['fin', 'bruce'] } } },
  ],
  spawners: [{ id: 'school', count: 200, configs: { Fish: 1 }, random: { 'Velocity.x': [0.5, 2] } }],
};
