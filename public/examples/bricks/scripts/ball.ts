import { has, not, system } from 'orrery-ecs';
import { Appearance, Ball, Brick, Broken, Game, Missed, Paddle, Smashed, Transform, Velocity } from '../orrery.gen';
import { clamp, edgesOf } from './court';

type Point = { x: number; y: number };
type Size = { width: number; height: number };

/** The steepest that the ball leaves the paddle, in radians from straight up. */
const WIDEST = 1.05;

function touches(ball: Point, radius: number, box: Point, { width, height }: Size): boolean {
  return Math.abs(ball.x - box.x) < width / 2 + radius && Math.abs(ball.y - box.y) < height / 2 + radius;
}

function launch(velocity: Point, angle: number, speed: number): void {
  velocity.x = Math.sin(angle) * speed;
  velocity.y = -Math.cos(angle) * speed;
}

export default [
  system({
    name: 'serve',
    updates: [Ball, Transform, Velocity],
    after: ['slide'],
    run({ world, dt, random }) {
      world.query(Transform, Velocity, Ball).each((transform, velocity, ball) => {
        if (velocity.y !== 0) return;
        world.query(Transform, has(Paddle)).each(({ x, y }) => Object.assign(transform, { x, y: y - 14 }));
        ball.wait -= dt;
        if (ball.wait > 0) return;
        launch(velocity, clamp(Math.atan2(ball.aim.x, -ball.aim.y) + random() - 0.5, WIDEST), ball.speed);
      });
    },
  }),

  system({
    name: 'move',
    needs: [Velocity],
    updates: [Transform],
    run({ world, dt }) {
      world.query(Transform, Velocity).each((transform, velocity) => {
        transform.x += velocity.x * dt;
        transform.y += velocity.y * dt;
      });
    },
  }),

  system({
    name: 'bounce',
    needs: [Transform],
    reads: [Appearance, Game],
    writes: [Velocity, Ball],
    updates: [Missed],
    run({ world }) {
      const { right, bottom } = edgesOf(world);
      const haste = 1 + Math.min(0.7, world.get(Game).score / 500);
      world.query(Transform, Velocity, Ball, Appearance).each((at, velocity, ball, { width }) => {
        const radius = width / 2;
        if (Math.abs(at.x) > right - radius) velocity.x = -Math.sign(at.x) * Math.abs(velocity.x);
        if (at.y < radius - bottom) velocity.y = Math.abs(velocity.y);
        world.query(Transform, Appearance, has(Paddle)).each((paddle, size) => {
          if (velocity.y <= 0 || !touches(at, radius, paddle, size)) return;
          launch(velocity, clamp((at.x - paddle.x) / (size.width / 2), 1) * WIDEST, ball.speed * haste);
        });
        if (at.y < bottom) return;
        velocity.x = velocity.y = 0;
        ball.wait = 1;
        world.emit(Missed, {});
      });
    },
  }),

  system({
    name: 'smash',
    needs: [Transform],
    reads: [Appearance],
    writes: [Velocity],
    updates: [Broken, Smashed],
    after: ['bounce'],
    run({ world }) {
      const bricks = world.query(Transform, Appearance, has(Brick), not(Broken));
      world.query(Transform, Velocity, Appearance, has(Ball)).each((at, velocity, { width }) => {
        const brick = bricks.find((place, size) => touches(at, width / 2, place, size));
        if (!brick) return;
        const { x, y } = world.get(brick, Transform)!;
        const beside = Math.abs(at.x - x) > world.get(brick, Appearance)!.width / 2;
        if (beside && (at.x - x) * velocity.x < 0) velocity.x *= -1;
        else if ((at.y - y) * velocity.y < 0) velocity.y *= -1;
        // A flag, and not a despawn, so that the wall is quickly built again.
        world.add(brick, Broken);
        world.emit(Smashed, { brick });
      });
    },
  }),
];
