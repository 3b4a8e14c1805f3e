import { system } from 'orrery-ecs';
import { Armoured, Chilled, Health, Hit, Killed, Leaked, Rules, Shape, Transform, Walker } from '../orrery.gen';
import { pointAlong, routeOf } from './road';

export default [
  system({
    name: 'march',
    reads: [Rules, Shape],
    updates: [Transform, Walker, Leaked],
    writes: [Chilled],
    run({ world, dt }) {
      const { slowing } = world.get(Rules);
      const route = routeOf(world);
      world.query(Transform, Walker).each((at, walker, creep) => {
        walker.thaw = Math.max(0, walker.thaw - dt);
        if (walker.thaw === 0) world.remove(creep, Chilled);
        walker.walked += walker.speed * (world.has(creep, Chilled) ? slowing : 1) * dt;
        const next = pointAlong(route, walker.walked);
        if (next) {
          at.x = next.x;
          at.y = next.y;
          return;
        }
        world.emit(Leaked, {});
        world.defer.despawn(creep);
      });
    },
  }),

  system({
    name: 'take hits',
    needs: [Hit],
    reads: [Rules, Armoured],
    updates: [Health, Chilled, Killed],
    writes: [Walker],
    run({ world }) {
      const { armour } = world.get(Rules);
      for (const { creep, damage, chill } of world.read(Hit)) {
        const harm = Math.max(0, damage - (world.has(creep, Armoured) ? armour : 0));
        world.set(creep, Health, { lost: world.get(creep, Health)!.lost + harm });
        if (chill === 0) continue;
        world.add(creep, Chilled);
        world.set(creep, Walker, { thaw: chill });
      }
      world.query(Health, Walker).each(({ most, lost }, { bounty }, creep) => {
        if (lost < most) return;
        world.emit(Killed, { bounty });
        world.defer.despawn(creep);
      });
    },
  }),
];
