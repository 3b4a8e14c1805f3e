import { has, system } from 'orrery-ecs';
import {
  Cart,
  configs,
  Fruit,
  Harvest,
  Transform,
} from '../orrery.gen';

const RIM = 160;
const REACH = 45;

export default [
  system({
    name: 'drop',
    run({ world, step, random }) {
      if (step % 40 !== 1) return;
      const place = Transform({
        x: random() * 400 - 200,
        y: -90,
      });
      world.defer.spawn(configs.Apple, place);
    },
  }),

  system({
    name: 'drive',
    reads: [Cart],
    updates: [Transform],
    run({ world, dt }) {
      let lowest = { x: 0, y: -Infinity };
      world.query(Transform, has(Fruit)).each((apple) => {
        apple.y += 260 * dt;
        apple.rotation += 2 * dt;
        if (apple.y > lowest.y)
          lowest = { x: apple.x, y: apple.y };
      });
      world.query(Transform, Cart).each((place, { speed }) => {
        const gap = lowest.x - place.x;
        const way = Math.min(Math.abs(gap), speed * dt);
        place.x += Math.sign(gap) * way;
      });
    },
  }),

  system({
    name: 'gather',
    needs: [Transform],
    updates: [Harvest],
    run({ world }) {
      const harvest = world.get(Harvest);
      const cart = world.get(world.find('cart'), Transform);
      world
        .query(Transform, has(Fruit))
        .each(({ x, y }, apple) => {
          if (y < RIM) return;
          if (cart && Math.abs(cart.x - x) < REACH)
            harvest.caught++;
          else harvest.missed++;
          world.defer.despawn(apple);
        });
      world.set(Harvest, harvest);
    },
  }),
];
