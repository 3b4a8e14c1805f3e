import { system } from 'orrery-ecs';

export default [
  system({
    name: 'steer',
    run() {
      // Your rules go here.
    },
  }),
];
