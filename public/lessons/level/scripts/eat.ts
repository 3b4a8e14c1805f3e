import { has, system } from 'orrery-ecs';
import { Berry, Meal, Transform, Walker } from '../orrery.gen';

export default [
  system({
    name: 'eat',
    needs: [Transform],
    updates: [Meal],
    run({ world }) {
      let { berries } = world.get(Meal);
      const growing = world.query(Transform, has(Berry));
      world.query(Transform, has(Walker)).each((mouth) => {
        growing.each(({ x, y }, berry) => {
          if (Math.hypot(x - mouth.x, y - mouth.y) > 36) return;
          world.defer.despawn(berry);
          berries++;
        });
      });
      world.set(Meal, { berries });
    },
  }),
];
