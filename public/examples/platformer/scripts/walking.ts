import { type Cell, has, system } from 'orrery-ecs';
import { Hero, Level, Slime, Sprite, TileLayer, Transform, Velocity, Walker } from '../orrery.gen';

/** Every picture is 16 high, and its feet are at the bottom. */
const FEET = 8;

export default [
  system({
    name: 'creep',
    reads: [Transform, TileLayer],
    updates: [Velocity],
    writes: [Slime, Sprite],
    after: ['run and jump'],
    run({ world }) {
      const heroes = world.query(has(Hero)).places();
      world.query(Transform, Slime, Velocity, Sprite).each((at, slime, velocity, sprite) => {
        const prey = heroes.near(at, slime.sight).find((hero) => !world.tiles.ray(at, hero));
        if (prey && Math.abs(prey.x - at.x) > FEET) slime.direction = Math.sign(prey.x - at.x);
        const x = at.x + slime.direction * FEET;
        const isWayClear = !world.tiles.at({ x, y: at.y })?.solid && world.tiles.at({ x, y: at.y + 2 * FEET })?.solid;
        if (!isWayClear && !prey) slime.direction *= -1;
        velocity.x = isWayClear ? slime.direction * slime.speed * (prey ? 2 : 1) : 0;
        sprite.flipX = slime.direction < 0;
      });
    },
  }),

  system({
    name: 'fall',
    reads: [Level],
    updates: [Velocity],
    after: ['creep'],
    run({ world, dt }) {
      const { gravity } = world.get(Level);
      world.query(Velocity).each((velocity) => {
        velocity.y += gravity * dt;
      });
    },
  }),

  system({
    name: 'walk',
    needs: [Velocity],
    reads: [Level],
    updates: [Transform, Walker],
    writes: [Velocity, TileLayer],
    run({ world, dt }) {
      const level = world.get(Level);
      world.query(Transform, Velocity, Walker).each((at, velocity, walker) => {
        const { width, height } = walker;
        const feet = at.y + FEET;
        // A plank holds only feet that come from above.
        const isSolid = (cell: Cell) => cell.solid || (cell.name === 'plank' && feet <= cell.y - FEET + 0.01);
        const box = { x: at.x, y: feet - height / 2, width, height };
        const { x, y, hitX, hitY } = world.tiles.move(box, velocity.x * dt, velocity.y * dt, isSolid);
        at.x = Math.max(FEET, Math.min(level.width - FEET, x));
        at.y = y + height / 2 - FEET;
        walker.airTime = hitY && velocity.y > 0 ? 0 : walker.airTime + dt;

        // A crate breaks when it is walked or jumped into.
        if (hitX?.name === 'crate') world.tiles.set(hitX, null);
        if (hitY?.name === 'crate' && velocity.y < 0) world.tiles.set(hitY, null);
        if (hitX) velocity.x = 0;
        if (hitY) velocity.y = 0;
      });
    },
  }),
];
