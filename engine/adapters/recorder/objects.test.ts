import { World } from 'miniplex';
import { expect, test } from 'vitest';
import { fromMiniplex } from '../miniplex.ts';
import { watching } from './game.fixture.ts';

/** Its setter does more than store the angle, as those of three.js do. */
class Turn {
  _z = 0;
  turns = 0;
  get z() {
    return this._z;
  }
  set z(z) {
    this._z = z;
    this.turns++;
  }
}

class Node {
  name = 'ship';
  visible = true;
  position = { x: 1, y: 2 };
  rotation = new Turn();
  scale = { x: 1, y: 1 };
  constructor(marks) {
    Object.assign(this, marks, Object.fromEntries(Array.from({ length: 40 }, (_, key) => [`k${key}`, key])));
  }
}

const set = (trait, values) => ({ op: 'set', ref: '1', trait, values }) as const;

test.each([
  ['three.js', { isObject3D: true }],
  ['PixiJS', { worldTransform: {}, pivot: {}, skew: {} }],
])('a node of %s shows its place and name, is edited through accessors, and is never copied', (_, marks) => {
  const node = new Node(marks);
  const { traitsOf, edit } = watching(fromMiniplex(new World([{ node }, {}])));
  expect(Object.keys(traitsOf('1').node)).toEqual(['name', 'visible', 'position', 'rotation', 'scale']);
  edit(set('node', { rotation: { z: 2 }, visible: false }));
  expect([traitsOf('1').node.rotation, node.visible]).toEqual([{ z: 2, turns: 1 }, false]);
  expect(() => edit({ op: 'add', ref: '2', trait: 'node' })).toThrow('only the game can add it');
});

test('a value with only a getter refuses an edit', () => {
  const body = Object.defineProperty({ _mass: 3 }, 'mass', { get: () => body._mass });
  const { traitsOf, edit } = watching(fromMiniplex(new World([{ body }])));
  expect(traitsOf('1').body).toEqual({ mass: 3 });
  expect(() => edit(set('body', { mass: 4 }))).toThrow('body.mass is read-only in the game.');
});

test('a view follows the game, is read-only without a write, and is named if it throws', () => {
  const entity = { bag: new Map([['gold', 1]]) };
  const world = new World([entity]);
  const views = { bag: { read: (bag) => Object.fromEntries(bag) } };
  const { traitsOf, edit, recorder } = watching(fromMiniplex(world, { views }));
  entity.bag.set('gold', 2);
  expect(traitsOf('1').bag).toEqual({ gold: 2 });
  expect(() => edit(set('bag', { gold: 3 }))).toThrow("The game's view of bag has no write, so it is read-only.");
  entity.bag = 7;
  expect(traitsOf('1').bag).toEqual({ gold: 'NaN' });
  expect([...recorder.problems]).toEqual([expect.stringContaining('bag has a view that threw: TypeError')]);
  world.removeComponent(entity, 'bag');
  expect(traitsOf('1')).toEqual({});
});

test('a change inside a list is seen, however deep', () => {
  const entity = { route: [{ at: { x: 1 } }], marks: [1, NaN] };
  const { traitsOf } = watching(fromMiniplex(new World([entity])));
  entity.route[0].at.x = 2;
  expect(traitsOf('1').route.value).toEqual([{ at: { x: 2 } }]);
  entity.marks[1] = 2;
  expect(traitsOf('1').marks.value).toEqual([1, 2]);
  entity.route[0].wait = 3;
  expect(traitsOf('1').route.value).toEqual([{ at: { x: 2 }, wait: 3 }]);
});

test('a React element is not taken apart, so its props name no entity', () => {
  const jsx = { $$typeof: Symbol.for('react.element'), props: { name: 'transform' } };
  const { mirror } = watching(fromMiniplex(new World([{ jsx }])));
  expect(mirror.components.get('jsx').fields).toEqual({ value: 'object' });
});
