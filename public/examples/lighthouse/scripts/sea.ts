import { forward, system } from 'orrery-ecs';
import { configs, Floats, Sea, Transform3D } from '../orrery.gen';

const SHORE = 8;
const RIM = 23;

/** Between -1 and 1: two long waves that cross, and rings that close in on the island. */
function waveAt(x: number, z: number, time: number): number {
  const rings = Math.sin(Math.sqrt(x * x + z * z) * 0.7 + time * 1.8);
  return 0.45 * Math.sin(x * 0.3 + z * 0.12 - time * 1.1) + 0.25 * Math.sin(z * 0.45 - time * 1.4) + 0.3 * rings;
}

export default [
  // Every column has the same Mesh and, but for its colour, the same Material. So the sea is one draw call.
  system({
    name: 'pour the sea',
    phase: 'setup',
    run({ world, random }) {
      for (let x = -RIM; x <= RIM; x++) {
        for (let z = -RIM; z <= RIM; z++) {
          const out = Math.hypot(x, z);
          if (out < SHORE || out > RIM + 0.3) continue;
          const depth = out + random() * 3;
          const water = depth < 13 ? configs.Shallows : depth < 19 ? configs.Water : configs['Deep water'];
          world.spawn(water, Transform3D({ x, z }));
        }
      }
    },
  }),

  system({
    name: 'keep time',
    updates: [Sea],
    run({ world, dt }) {
      world.set(Sea, { time: world.get(Sea).time + dt });
    },
  }),

  system({
    name: 'ride the waves',
    needs: [Floats, Sea],
    updates: [Transform3D],
    run({ world }) {
      const { swell, time } = world.get(Sea);
      world.query(Transform3D, Floats).each((pose, { freeboard, rocks }) => {
        const level = swell * waveAt(pose.x, pose.z, time);
        pose.y = level + freeboard;
        if (!rocks) return;
        const ahead = forward(pose);
        pose.rotationX = swell * waveAt(pose.x + ahead.x, pose.z + ahead.z, time) - level;
        pose.rotationZ = swell * waveAt(pose.x - ahead.z, pose.z + ahead.x, time) - level;
      });
    },
  }),
];
