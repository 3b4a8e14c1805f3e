import { has, system } from 'orrery-ecs';
import {
  Game,
  Sting,
  Text,
  Transform,
  Treasure,
} from '../orrery.gen';

export default [
  system({
    name: 'drift',
    reads: [Sting],
    writes: [Transform],
    run({ world, dt, step }) {
      world.query(Transform, Sting).each((place, { pace }) => {
        place.y += Math.cos(step * dt * pace) * 130 * pace * dt;
      });
    },
  }),

  system({
    name: 'announce',
    phase: 'present',
    writes: [Game, Text],
    run({ world }) {
      const left = world.query(has(Treasure)).count();
      world.set(Game, { left });
      const banner = world.find('banner');
      if (!world.has(banner, Text)) return;
      if (world.get(Game).stung)
        world.set(banner, Text, { value: 'Stung! Game over.' });
      else if (left === 0)
        world.set(banner, Text, {
          value: 'You found them all!',
        });
    },
  }),
];
