import { system } from 'orrery-ecs';
import {
  Balloon,
  ChildOf,
  Passenger,
  Transform,
} from '../orrery.gen';

const GROUND = 115;

export default [
  system({
    name: 'board',
    phase: 'setup',
    run({ world }) {
      const riders = world.query(Passenger, ChildOf);
      riders.each(({ kilos }, { target }) => {
        const load = world.get(target, Balloon)?.load ?? 0;
        world.set(target, Balloon, { load: load + kilos });
      });
    },
  }),

  system({
    name: 'weigh',
    updates: [Balloon],
    run({ world }) {
      world.query(Balloon).each((balloon) => {
        const spare = balloon.lift - balloon.load;
        balloon.height = Math.max(-10, spare * 0.75);
      });
    },
  }),

  system({
    name: 'float',
    needs: [Balloon],
    updates: [Transform],
    run({ world, dt, step }) {
      world.query(Transform, Balloon).each((place, balloon) => {
        const sway = Math.sin(step * dt + place.x) * 14;
        const goal = GROUND - balloon.height + sway;
        place.y += (goal - place.y) * dt;
      });
    },
  }),
];
