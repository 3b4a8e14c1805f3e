import { forward, lookAt, system, turnToward } from 'orrery-ecs';
import { Sea, Soars, Spin, Transform3D, Wanders, Wing } from '../orrery.gen';

export default [
  // The beam is the lamp's child, and the camera is the crane's, so both are carried round.
  system({
    name: 'spin',
    needs: [Spin],
    updates: [Transform3D],
    after: ['ride the waves'],
    run({ world, dt }) {
      world.query(Transform3D, Spin).each((pose, { period }) => (pose.rotationY += (2 * Math.PI * dt) / period));
    },
  }),

  system({
    name: 'soar',
    needs: [Soars, Sea],
    updates: [Transform3D],
    after: ['spin'],
    run({ world, dt }) {
      const tower = world.pose3D(world.find('lighthouse'));
      const { time } = world.get(Sea);
      if (!tower) return;
      world.query(Transform3D, Soars).each((pose, { speed, around }) => {
        // At the distance that it likes, a gull keeps the tower at its side. From further out it turns in.
        const distance = Math.hypot(tower.x - pose.x, tower.z - pose.z);
        const heading = lookAt(pose, tower).rotationY + (Math.PI / 2) * Math.min(1.5, around / distance);
        pose.rotationY = turnToward(pose.rotationY, heading, 1.5 * dt);
        pose.rotationX = 0.2 * Math.sin(time * 0.8 + around * 5);
        pose.rotationZ = -0.35;
        const ahead = forward(pose);
        pose.x += ahead.x * speed * dt;
        pose.y += ahead.y * speed * dt;
        pose.z += ahead.z * speed * dt;
      });
    },
  }),

  system({
    name: 'flap and flit',
    needs: [Sea],
    reads: [Wing, Wanders],
    updates: [Transform3D],
    after: ['soar'],
    run({ world, dt }) {
      const { time } = world.get(Sea);
      world.query(Transform3D, Wing).each((pose, { side }) => {
        const beat = 0.15 + 0.5 * Math.sin(time * 7);
        pose.rotationZ = side > 0 ? beat : Math.PI - beat;
      });
      world.query(Transform3D, Wanders).each((pose, { offset }) => {
        pose.x += 0.6 * Math.sin(time * 0.9 + offset) * dt;
        pose.y += 0.4 * Math.sin(time * 1.3 + offset * 2) * dt;
        pose.z += 0.6 * Math.sin(time * 0.7 + offset * 3) * dt;
      });
    },
  }),
];
