import { system, via } from 'orrery-ecs';
import { Armoured, Chilled, Health, Hit, Killed, LeadsTo, Leaked, Rules, Transform, Walker } from '../orrery.gen';

export default [
  system({
    name: 'march',
    reads: [Rules, LeadsTo],
    updates: [Transform, Walker, Leaked],
    writes: [Chilled],
    run({ world, dt }) {
      const { slowing } = world.get(Rules);
      world.query(Transform, Walker, LeadsTo, via(LeadsTo, Transform)).each((at, walker, { target }, goal, creep) => {
        walker.thaw = Math.max(0, walker.thaw - dt);
        if (walker.thaw === 0) world.remove(creep, Chilled);
        const stride = walker.speed * (world.has(creep, Chilled) ? slowing : 1) * dt;
        const distance = Math.hypot(goal.x - at.x, goal.y - at.y);
        const share = distance > stride ? stride / distance : 1;
        at.x += (goal.x - at.x) * share;
        at.y += (goal.y - at.y) * share;
        walker.walked += stride;
        if (share < 1) return;

        const next = world.get(target, LeadsTo);
        if (next) {
          world.defer.add(creep, LeadsTo(next));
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
