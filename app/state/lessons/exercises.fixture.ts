// What a learner might write in the lessons that show no answer.

/** The script of the bouncing ball, with this inside `each`. */
export const ballScript = (body: string, query = 'Transform, Velocity') => `import { system } from 'orrery-ecs';
import { Transform, Velocity } from '../orrery.gen';

export default [
  system({
    name: 'fall',
    updates: [Transform, Velocity],
    run({ world, dt }) {
      world.query(${query}).each((at, speed) => { ${body} });
    },
  }),
];`;

export const SPIN = 'at.rotation += dt;';
export const FALL = 'speed.y += 900 * dt; at.y += speed.y * dt;';
export const BOUNCE = `${FALL} if (at.y > 150) { at.y = 150; speed.y *= -0.9; }`;

/** All the rules of the last lesson's game. */
export const GAME = `import { has, system } from 'orrery-ecs';
import { Diver, Game, Input, Sting, Transform, Treasure } from '../orrery.gen';

export default [
  system({
    name: 'steer',
    reads: [Input, Diver, Game],
    updates: [Transform],
    run({ world, dt }) {
      if (world.get(Game).stung) return;
      const key = (name: string) => Number(world.get(Input).held.includes(name));
      world.query(Transform, Diver).each((at, { speed }) => {
        at.x += (key('ArrowRight') - key('ArrowLeft')) * speed * dt;
        at.y += (key('ArrowDown') - key('ArrowUp')) * speed * dt;
      });
    },
  }),
  system({
    name: 'touch',
    needs: [Transform],
    writes: [Game],
    run({ world }) {
      world.query(Transform, has(Diver)).each(({ x, y }) => {
        const isNear = (other: { x: number; y: number }) => Math.hypot(other.x - x, other.y - y) < 40;
        world.query(Transform, has(Treasure)).each((pearl, entity) => {
          if (!isNear(pearl)) return;
          world.defer.despawn(entity);
          world.set(Game, { pearls: world.get(Game).pearls + 1 });
        });
        world.query(Transform, has(Sting)).each((jelly) => {
          if (isNear(jelly)) world.set(Game, { stung: true });
        });
      });
    },
  }),
];`;

/** That game as it stands after each of the first three steps. */
export const GAME_SO_FAR = [GAME.replace('< 40', '< 0'), GAME.replace('stung: true', 'stung: false'), GAME] as const;
