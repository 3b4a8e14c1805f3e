import { system } from 'orrery-ecs';
import { Animation, Controls, Hero, Input, PlaySound, Sprite, Velocity, Walker } from '../orrery.gen';

const LEFT = ['ArrowLeft', 'KeyA'];
const RIGHT = ['ArrowRight', 'KeyD'];
const JUMP = ['Space', 'ArrowUp', 'KeyW'];
/** A jump still counts if it is asked for this many seconds before landing, or after leaving the ground. */
const GRACE = 0.1;

export default [
  system({
    name: 'read the keys',
    phase: 'input',
    reads: [Input],
    writes: [Controls],
    run({ world }) {
      const { held, pressed } = world.get(Input);
      const holds = (keys: string[]) => keys.some((key) => held.includes(key));
      world.set(Controls, { direction: Number(holds(RIGHT)) - Number(holds(LEFT)), holdsJump: holds(JUMP) });
      if (JUMP.some((key) => pressed.includes(key))) world.set(Controls, { wantsJump: GRACE });
    },
  }),

  system({
    name: 'run and jump',
    reads: [Hero],
    updates: [Velocity],
    writes: [Controls, Walker, PlaySound],
    run({ world, dt }) {
      const { direction, holdsJump, wantsJump } = world.get(Controls);
      world.set(Controls, { wantsJump: Math.max(0, wantsJump - dt) });
      world.query(Hero, Walker, Velocity).each((hero, walker, velocity) => {
        const change = hero.grip * dt;
        velocity.x += Math.max(-change, Math.min(change, direction * hero.speed - velocity.x));
        if (wantsJump > 0 && walker.airTime < GRACE) {
          velocity.y = -hero.jump;
          walker.airTime = GRACE;
          world.emit(PlaySound, { asset: 'assets/jump.wav', volume: 0.4 });
          world.set(Controls, { wantsJump: 0 });
        }
        // Letting go cuts a jump short. A spring's throw is faster than any jump, and starts uncut.
        if (!holdsJump && velocity.y < 0 && velocity.y > -hero.jump) velocity.y *= 1 - 5 * dt;
      });
    },
  }),

  system({
    name: 'choose a clip',
    phase: 'update',
    reads: [Hero, Walker, Velocity],
    updates: [Animation, Sprite],
    run({ world }) {
      world.query(Hero, Walker, Velocity, Animation, Sprite).each((_hero, walker, velocity, animation, sprite) => {
        const onFoot = Math.abs(velocity.x) > 5 ? 'run' : 'stand';
        const inAir = velocity.y < 0 ? 'jump' : 'fall';
        animation.clip = walker.airTime === 0 ? onFoot : inAir;
        if (velocity.x !== 0) sprite.flipX = velocity.x < 0;
      });
    },
  }),
];
