import { system, type World } from 'orrery-ecs';
import {
  ChildOf,
  Follows,
  Spin,
  Transform,
} from '../orrery.gen';

/** A Transform is measured from the parent, so this climbs the family. */
function placeOf(world: World, entity: number) {
  let x = 0;
  let y = 0;
  for (
    let at = entity;
    at;
    at = world.get(at, ChildOf)?.target ?? 0
  ) {
    const own = world.get(at, Transform);
    if (!own) break;
    const cos = Math.cos(own.rotation);
    const sin = Math.sin(own.rotation);
    const turnedX = x * cos - y * sin;
    y = own.y + x * sin + y * cos;
    x = own.x + turnedX;
  }
  return { x, y };
}

export default [
  system({
    name: 'spin',
    reads: [Spin],
    updates: [Transform],
    run({ world, dt }) {
      world.query(Transform, Spin).each((body, spin) => {
        body.rotation += spin.speed * dt;
      });
    },
  }),

  system({
    name: 'follow',
    after: ['spin'],
    reads: [Follows, ChildOf],
    updates: [Transform],
    run({ world, dt }) {
      world
        .query(Transform, Follows)
        .each((craft, { target }) => {
          const goal = placeOf(world, target);
          const bearing = Math.atan2(
            goal.y - craft.y,
            goal.x - craft.x,
          );
          craft.rotation +=
            Math.sin(bearing - craft.rotation) * 3 * dt;
          craft.x += Math.cos(craft.rotation) * 120 * dt;
          craft.y += Math.sin(craft.rotation) * 120 * dt;
        });
    },
  }),
];
