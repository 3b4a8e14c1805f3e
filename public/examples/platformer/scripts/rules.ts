import { has, system } from 'orrery-ecs';
import {
  Animation,
  Coin,
  Goal,
  Hero,
  Hurt,
  PlaySound,
  Score,
  Slime,
  Spring,
  TileLayer,
  Transform,
  Velocity,
} from '../orrery.gen';

/** How near two middles must be for a touch. */
const REACH = 11;

export default [
  system({
    name: 'count the coins',
    phase: 'setup',
    run({ world }) {
      world.set(Score, { total: world.query(Coin).count() });
    },
  }),

  system({
    name: 'collect',
    needs: [Transform],
    updates: [Score],
    writes: [PlaySound],
    run({ world }) {
      const coins = world.query(Coin).places();
      const goals = world.query(Goal).places();
      world.query(Transform, has(Hero)).each((hero) => {
        for (const { entity } of coins.near(hero, REACH)) {
          world.set(Score, { coins: world.get(Score).coins + 1 });
          world.emit(PlaySound, { asset: 'assets/coin.wav', volume: 0.5 });
          world.defer.despawn(entity);
        }
        const { coins: found, total } = world.get(Score);
        const message =
          found === total ? 'Every coin. Well done!' : `Home! ${total - found} coins are still out there.`;
        world.set(Score, { message: goals.near(hero, 2 * REACH).length > 0 ? message : '' });
      });
    },
  }),

  system({
    name: 'bounce',
    needs: [Transform],
    reads: [Spring, Hero, TileLayer],
    updates: [Hurt],
    writes: [Velocity, Animation],
    after: ['collect'],
    run({ world }) {
      const springs = world.query(has(Spring)).places();
      const slimes = world.query(has(Slime)).places();
      world.query(Transform, Velocity, Hero).each((at, velocity, { jump }, hero) => {
        const isFalling = velocity.y > 0;
        for (const { entity } of isFalling ? springs.near(at, REACH) : []) {
          velocity.y = -world.get(entity, Spring)!.strength;
          world.set(entity, Animation, { clip: 'throw', start: world.time() });
        }
        for (const { entity } of slimes.near(at, REACH)) {
          if (!isFalling) world.emit(Hurt, { hero });
          else {
            velocity.y = -jump;
            world.defer.despawn(entity);
          }
        }
        const ground = world.tiles.at({ x: at.x, y: at.y + 4 })?.name;
        if (ground === 'spikes' || ground === 'water') world.emit(Hurt, { hero });
      });
    },
  }),

  system({
    name: 'start again',
    needs: [Hurt],
    reads: [Hero],
    writes: [Transform, Velocity, Score],
    run({ world }) {
      const [hurt] = world.read(Hurt);
      if (!hurt) return;
      world.set(hurt.hero, Transform, world.get(hurt.hero, Hero)!.start);
      world.set(hurt.hero, Velocity, { x: 0, y: 0 });
      world.set(Score, { falls: world.get(Score).falls + 1 });
    },
  }),
];
