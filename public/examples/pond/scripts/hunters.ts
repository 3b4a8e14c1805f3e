import { has, not, system, via } from 'orrery-ecs';
import { configs, Fed, Hunter, Hunts, Pond, Schooling, Steering, Transform } from '../orrery.gen';

const BITE = 16;

export default [
  system({
    name: 'digest',
    updates: [Hunter, Fed],
    run({ world, dt }) {
      world.query(Hunter, Fed).each((hunter, entity) => {
        hunter.rest = Math.max(0, hunter.rest - dt);
        if (hunter.rest === 0) world.remove(entity, Fed);
      });
    },
  }),

  system({
    name: 'pick prey',
    needs: [Hunter, Fed],
    reads: [Transform],
    before: ['chase'],
    run({ world }) {
      const fish = world.query(has(Schooling)).places();
      world.query(Transform, Hunter, not(Fed)).each((place, { sight }, hunter) => {
        const [nearest] = fish.near(place, sight);
        // Adding or removing a trait moves the entity to another table, so it waits for the end of the stage.
        if (nearest) world.defer.add(hunter, Hunts({ target: nearest.entity }));
        else world.defer.remove(hunter, Hunts);
      });
    },
  }),

  system({
    name: 'chase',
    reads: [Transform, Hunts],
    updates: [Steering],
    after: ['flee'],
    run({ world }) {
      world.query(Transform, Steering, via(Hunts, Transform)).each(({ x, y }, steering, prey) => {
        const distance = Math.hypot(prey.x - x, prey.y - y) || 1;
        steering.x += ((prey.x - x) / distance) * 2;
        steering.y += ((prey.y - y) / distance) * 2;
        // Only the editor shows this. Switch it off under Debug drawings, in the viewport's menu.
        world.draw.arrow({ x, y }, { x: prey.x, y: prey.y }, { color: '#ffffff50' });
      });
    },
  }),

  system({
    name: 'bite',
    needs: [Transform],
    reads: [Hunts],
    writes: [Hunter, Fed, Pond],
    run({ world, random }) {
      world.query(Transform, Hunter, Hunts, via(Hunts, Transform)).each(({ x, y }, hunter, hunts, prey, entity) => {
        if (Math.hypot(prey.x - x, prey.y - y) > BITE) return;
        hunter.meals++;
        hunter.rest = 3 + random() * 4;
        world.add(entity, Fed);
        world.set(Pond, { caught: world.get(Pond).caught + 1 });
        // Hunts goes with its target.
        world.defer.despawn(hunts.target);
        world.defer.spawn(configs.Ripple, Transform({ x: prey.x, y: prey.y }));
      });
    },
  }),
];
