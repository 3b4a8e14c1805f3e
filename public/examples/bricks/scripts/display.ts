import { has, system } from 'orrery-ecs';
import { Appearance, Brick, Broken, configs, Game, Invitation } from '../orrery.gen';
import { Smashed, Spark, Text, Transform, Velocity } from '../orrery.gen';

/** A colour is 0xRRGGBBAA. */
function fade(look: { color: number }, opacity: number): void {
  look.color += Math.round(255 * opacity) - (look.color % 256);
}

export default [
  system({
    name: 'throw sparks',
    phase: 'update',
    reads: [Smashed, Transform],
    writes: [Appearance, Spark],
    run({ world, dt, random }) {
      for (const { brick } of world.read(Smashed)) {
        const { x, y } = world.get(brick, Transform)!;
        const { color } = world.get(brick, Appearance)!;
        for (let count = 0; count < 14; count++) {
          const velocity = Velocity({ x: (random() - 0.5) * 260, y: (random() - 0.3) * 220 });
          world.defer.spawn(configs.Spark, Transform({ x, y, rotation: random() }), Appearance({ color }), velocity);
        }
      }
      world.query(Spark, Appearance).each((spark, look, entity) => {
        spark.life = Math.max(0, spark.life - dt);
        fade(look, Math.min(1, spark.life * 2));
        if (spark.life === 0) world.defer.despawn(entity);
      });
    },
  }),

  system({
    name: 'light up',
    phase: 'present',
    reads: [Game, Broken],
    updates: [Appearance, Text],
    run({ world, tick }) {
      const { demo } = world.get(Game);
      world.query(Appearance, has(Brick)).each((look, brick) => fade(look, world.has(brick, Broken) ? 0 : 1));
      world.query(Text, has(Invitation)).each((text) => fade(text, demo ? 0.8 + 0.2 * Math.cos(tick / 15) : 0));
    },
  }),
];
