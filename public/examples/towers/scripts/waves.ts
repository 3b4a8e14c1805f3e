import { has, system } from 'orrery-ecs';
import { Battle, configs, Health, Killed, Leaked, Rules, Transform, Walker, Wave } from '../orrery.gen';
import { routeOf } from './road';

export default [
  system({
    name: 'keep the tally',
    needs: [Killed, Leaked],
    updates: [Battle],
    run({ world, dt }) {
      const battle = world.get(Battle);
      battle.time += dt;
      battle.leaks += world.read(Leaked).length;
      for (const { bounty } of world.read(Killed)) {
        battle.kills++;
        battle.gold += bounty;
      }
      world.set(Battle, battle);
    },
  }),

  // Exclusive, so that it can spawn a creep and at once change the health that its config gave it.
  system({
    name: 'send waves',
    exclusive: true,
    after: ['keep the tally'],
    run({ world }) {
      const { round, time, kills, leaks } = world.get(Battle);
      const [gate = { x: 0, y: 0 }] = routeOf(world);
      for (const entity of world.query(Wave).entities()) {
        const { creep: kind, start, count, gap, sent } = world.get(entity, Wave)!;
        if (sent >= count || time < start + sent * gap) continue;
        const creep = world.spawn(configs[kind], Transform(gate));
        world.set(creep, Health, { most: world.get(creep, Health)!.most * world.get(Rules).growth ** (round - 1) });
        world.set(entity, Wave, { sent: sent + 1 });
      }

      if (world.query(has(Walker)).count() > 0 || world.query(Wave).find(({ sent, count }) => sent < count)) return;
      if (world.query(Wave).count() === 0) return;
      console.log(`After round ${round}: ${kills} killed, and ${leaks} reached the keep.`);
      world.set(Battle, { round: round + 1, time: 0 });
      world.set(world.query(Wave), Wave, { sent: 0 });
    },
  }),
];
