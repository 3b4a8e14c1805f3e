import { system } from 'orrery-ecs';
import {
  Input,
  TileLayer,
  Transform,
  Walker,
} from '../orrery.gen';

export default [
  system({
    name: 'walk',
    reads: [Input, Walker, TileLayer],
    updates: [Transform],
    run({ world, dt }) {
      const { held } = world.get(Input);
      const key = (name: string) => Number(held.includes(name));
      const across = key('ArrowRight') - key('ArrowLeft');
      const down = key('ArrowDown') - key('ArrowUp');
      world.query(Transform, Walker).each((place, walker) => {
        const { x, y } = place;
        const box = { x, y, width: 44, height: 36 };
        const dx = across * walker.speed * dt;
        const dy = down * walker.speed * dt;
        const end = { x: box.x + dx, y: box.y + dy };
        place.x = end.x;
        place.y = end.y;
        if (across !== 0) place.scaleX = across;
      });
    },
  }),
];
