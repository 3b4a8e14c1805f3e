import { has, system } from 'orrery-ecs';
import { configs, Flocking, Hunter, Pond, Scared, Schooling, Steering, Transform, Velocity } from '../orrery.gen';

const PERSONAL_SPACE = 17;
const ALARM_RANGE = 85;

export default [
  system({
    name: 'flock',
    reads: [Transform, Velocity, Schooling, Flocking],
    updates: [Steering],
    run({ world }) {
      const { range, separation, alignment, cohesion } = world.get(Flocking);
      const swimmers = world.query(Velocity, Schooling);
      const fish = swimmers.places();
      const headings: { x: number; y: number; kind: string }[] = [];
      swimmers.each((velocity, { kind }) => {
        const speed = Math.hypot(velocity.x, velocity.y) || 1;
        headings.push({ x: velocity.x / speed, y: velocity.y / speed, kind });
      });

      world.query(Transform, Schooling, Steering).each(({ x, y }, { kind }, steering) => {
        const pull = { x: 0, y: 0 };
        let friends = 0;
        for (const other of fish.near({ x, y }, range)) {
          if (other.distance === 0) continue;
          const dx = other.x - x;
          const dy = other.y - y;
          const crowding = (separation * Math.max(0, 1 - other.distance / PERSONAL_SPACE)) / other.distance;
          steering.x -= dx * crowding;
          steering.y -= dy * crowding;
          const heading = headings[other.index]!;
          if (heading.kind !== kind) continue;
          friends++;
          pull.x += heading.x * alignment + (dx / range) * cohesion;
          pull.y += heading.y * alignment + (dy / range) * cohesion;
        }
        steering.x += pull.x / (friends || 1);
        steering.y += pull.y / (friends || 1);
      });
    },
  }),

  system({
    name: 'flee',
    reads: [Transform],
    updates: [Steering, Scared],
    after: ['flock'],
    run({ world }) {
      const fish = world.query(has(Steering), has(Schooling)).places();

      // A flag moves no data, so it can change in any system, even inside a query.
      world.remove(world.query(Scared), Scared);
      world.query(Transform, has(Hunter)).each((hunter) => {
        for (const { entity, x, y, distance } of fish.near(hunter, ALARM_RANGE)) {
          if (distance === 0) continue;
          const steering = world.get(entity, Steering)!;
          steering.x += ((x - hunter.x) / distance) * 3;
          steering.y += ((y - hunter.y) / distance) * 3;
          world.set(entity, Steering, steering);
          world.add(entity, Scared);
        }
      });
    },
  }),

  system({
    name: 'hatch',
    phase: 'update',
    reads: [Pond],
    run({ world, random }) {
      const { stock, width, height } = world.get(Pond);
      if (world.query(has(Schooling)).count() >= stock) return;
      const angle = random() * 2 * Math.PI;
      const kind = random() < 0.55 ? configs.Minnow : random() < 0.6 ? configs.Goldfish : configs.Rudd;
      world.defer.spawn(kind, Transform({ x: (Math.cos(angle) * width) / 2, y: (Math.sin(angle) * height) / 2 }));
    },
  }),
];
