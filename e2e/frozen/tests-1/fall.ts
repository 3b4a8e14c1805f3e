import { Input, system, Transform } from 'orrery-ecs';
import { Rules } from './orrery.gen';

export default [
  system({
    name: 'fall',
    reads: [Rules, Input],
    updates: [Transform],
    run({ world, random }) {
      world.query(Transform).each((at) => {
        at.x += world.get(Input).held.length;
        at.y += world.get(Rules).gravity * random();
      });
    },
  }),
];
