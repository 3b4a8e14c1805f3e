import { forward, lookAt, system, turnToward } from 'orrery-ecs';
import { Buoy, MakesFor, Sails, Transform3D } from '../orrery.gen';

/** A boat that is this near to its buoy makes for the next. */
const ROUNDED = 3.5;

export default [
  system({
    name: 'sail',
    needs: [Sails],
    reads: [Buoy],
    updates: [Transform3D, MakesFor],
    before: ['ride the waves'],
    run({ world, dt }) {
      world.query(Transform3D, Sails, MakesFor).each((pose, { speed, helm }, { target }, boat) => {
        const buoy = world.get(target, Transform3D);
        if (!buoy) return;
        pose.rotationY = turnToward(pose.rotationY, lookAt(pose, buoy).rotationY, helm * dt);
        const ahead = forward(pose);
        pose.x += ahead.x * speed * dt;
        pose.z += ahead.z * speed * dt;
        const next = world.get(target, Buoy)?.next;
        const isRounded = Math.hypot(buoy.x - pose.x, buoy.z - pose.z) < ROUNDED;
        if (isRounded && next && world.alive(next)) world.set(boat, MakesFor, { target: next });
      });
    },
  }),
];
