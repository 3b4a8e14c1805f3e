import { has, not, system } from 'orrery-ecs';
import { Falls, Light, Transform, Wet } from '../orrery.gen';

export default [
  system({
    name: 'fall',
    reads: [Falls],
    updates: [Transform],
    run({ world, dt }) {
      world.query(Transform, Falls).each((place, falls) => {
        place.y += falls.speed * dt;
        if (place.y > 230) place.y -= 460;
      });
    },
  }),

  system({
    name: 'blow',
    after: ['fall'],
    reads: [Light],
    updates: [Transform],
    run({ world, dt }) {
      const blown = world.query(Transform, Light);
      blown.each((place, light) => {
        place.x += light.drift * dt;
        if (place.x > 350) place.x -= 700;
      });
    },
  }),

  system({
    name: 'tumble',
    after: ['blow'],
    reads: [Falls, Transform],
    run({ world, dt }) {
      const GUSTY = false;
      const dry = world.query(
        Transform,
        Falls,
        has(Light),
        not(Wet),
      );
      dry.each((place, falls) => {
        const turn = (falls.speed / 15) * dt;
        if (GUSTY) place.rotation += turn;
      });
    },
  }),
];
