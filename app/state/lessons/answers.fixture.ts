// For each step in code, answers that learners are likely to give.
import { ballScript, BOUNCE, FALL, GAME, SPIN } from './exercises.fixture.ts';

/** A whole script, or texts in the step's solved script, each followed by what takes its place. */
export type Answer = string | readonly string[];

export interface Answers {
  readonly lesson: string;
  readonly step: string;
  readonly file: string;
  readonly right: readonly Answer[];
  /** They run, and do not do what is asked. */
  readonly wrong: readonly Answer[];
  /** Each with a part of the fault that the lesson then shows. */
  readonly broken: readonly (readonly [Answer, string])[];
}

const at = (lesson: string, step: string, script: string) => ({ lesson, step, file: `scripts/${script}.ts` });

const DRY = 'Light, not(Wet));';
const TUMBLES = 'reads: [Falls],\n    updates: [Transform],\n    run({ world, dt }) {\n      const GUSTY';
const tumbling = (lists: string) => [TUMBLES, `${lists}, run({ world, dt }) { const GUSTY`];
const LAGGING_LIGHT = ['reads: [Beam]', 'needs: [Beam]', 'needs: [Car]', 'reads: [Car]'];
const DESPAWN = 'world.defer.despawn(bubble)';
const TURN = 'wheel.angle += dt';
const BLEND = 'gap * time.blend';
const MOVE = 'world.tiles.move(box, dx, dy)';
const game = (text: string, other: string) => GAME.replace(text, other);

export const ANSWERS: readonly Answers[] = [
  {
    ...at('systems', 'Change a system’s query', 'weather'),
    right: [['(Transform, Light, not(Wet))', '(not(Wet), Transform, Light)']],
    wrong: [
      [DRY, 'Light, has(Wet));'],
      [DRY, 'Light, Wet);'],
    ],
    broken: [
      [[DRY, 'Light, not(wet));'], 'wet is not defined'],
      [[DRY, 'Light, !Wet);'], 'false'],
      [[DRY, 'Light, not(Wet);'], 'Unexpected token'],
    ],
  },
  {
    ...at('systems', 'Say what you touch', 'weather'),
    right: [tumbling('reads: [Falls], writes: [Transform]'), tumbling('updates: [Falls, Transform]')],
    wrong: [['GUSTY = true', 'GUSTY = false']],
    broken: [
      [tumbling('needs: [Falls, Transform]'), 'only reads Transform'],
      [tumbling('updates: [Transform]'), 'read Falls'],
      [tumbling('reads: [Falls], update: [Transform]'), 'update'],
    ],
  },
  {
    ...at('order', 'Say what you need', 'race'),
    right: [
      ['needs: [Car]', "reads: [Car], after: ['drive']"],
      ['needs: [Car]', 'needs: [Car], reads: [Car]'],
    ],
    wrong: [['needs: [Car]', 'updates: [Car]', 'updates: [Beam]', 'writes: [Beam]']],
    broken: [
      [['updates: [Beam],', ''], 'Beam'],
      [['needs: [Car]', 'needs: [car]'], 'car is not defined'],
    ],
  },
  {
    ...at('order', 'Make a cycle', 'race'),
    right: [['needs: [Beam]', "after: ['aim']"]],
    wrong: [
      ['needs: [Beam]', 'reads: [Beam]'],
      ['needs: [Beam]', 'needs: [beam]'],
    ],
    broken: [],
  },
  {
    ...at('order', 'Break it', 'race'),
    right: [LAGGING_LIGHT, ['reads: [Beam],', '']],
    wrong: [['car.angle += 3 * dt;', '']],
    broken: [
      [['reads: [Beam]', 'needs: [Beam]', 'needs: [Car],', ''], 'read Car'],
      [['reads: [Beam]', 'needs: [Beam]', 'updates: [Car],', ''], 'Car'],
    ],
  },
  {
    ...at('order', 'What can run at once', 'race'),
    right: [['writes: [Lamp]', 'updates: [Lamp]'], LAGGING_LIGHT],
    wrong: [
      ['writes: [Lamp]', 'updates: [Lamp], writes: [Car]'],
      ['lamp.phase += 5 * dt;', ''],
    ],
    broken: [
      [['writes: [Lamp]', 'writes: []'], 'Lamp but does not declare it'],
      [['writes: [Lamp]', 'reads: [Lamp]'], 'only reads Lamp'],
    ],
  },
  {
    ...at('deferred', 'Ask for it later', 'bubbles'),
    right: [[DESPAWN, 'const { defer } = world; defer.despawn(bubble)']],
    wrong: [[DESPAWN, '']],
    broken: [
      [[DESPAWN, 'world.despawn.defer(bubble)'], 'not a function'],
      [[DESPAWN, 'world.defer(bubble)'], 'not a function'],
    ],
  },
  {
    ...at('steady', 'Move by time, not by step', 'wheel'),
    right: [
      [TURN, 'wheel.angle = wheel.seconds'],
      [TURN, 'wheel.angle += 1 * dt'],
    ],
    wrong: [
      [TURN, 'wheel.angle += 1 / 4'],
      [TURN, 'wheel.angle += dt / 60'],
      [TURN, 'wheel.angle = dt'],
    ],
    broken: [[[TURN, 'wheel.angle += Dt'], 'Dt is not defined']],
  },
  {
    ...at('steady', 'Fill in between', 'wheel'),
    right: [
      [BLEND, 'time.blend * gap'],
      [BLEND, 'gap * 0.2'],
    ],
    wrong: [
      [BLEND, 'time.blend'],
      [BLEND, '0.01'],
    ],
    broken: [[[BLEND, 'gap * blend'], 'blend is not defined']],
  },
  {
    ...at('rewind', 'Mend it, and prove it', 'bees'),
    right: [
      ['Math.hypot(dx, dy) || 0.001', 'Math.max(0.001, Math.hypot(dx, dy))'],
      [' || 0.001;', '; if (distance === 0) return;'],
    ],
    wrong: [
      [' || 0.001', ' ?? 0.001'],
      [' || 0.001', '', '(dx / distance) * pace', '(dx / distance) * pace || 0'],
    ],
    broken: [[[' || 0.001;', '; if (distance === 0) distance = 1;'], 'constant']],
  },
  {
    ...at('ball', 'Pick out the ball', 'new-system'),
    right: [ballScript(FALL), ballScript(BOUNCE), ballScript('at.y += 60 * dt;')],
    wrong: [ballScript(SPIN, 'Transform'), ballScript('')],
    broken: [
      [ballScript(SPIN).replace('[Transform, Velocity]', '[Transform]'), 'read Velocity'],
      [ballScript(SPIN).replace('{ Transform, Velocity }', '{ Transform }'), 'Velocity is not defined'],
    ],
  },
  {
    ...at('ball', 'Make it fall', 'new-system'),
    right: [
      ballScript(BOUNCE),
      ballScript('at.y += speed.y * dt; speed.y += 9.8 * dt;'),
      ballScript('speed.y -= 2000 * dt; at.y -= speed.y * dt;'),
    ],
    wrong: [
      ballScript('at.y += 200 * dt;'),
      ballScript('speed.y += 900 * dt;'),
      ballScript('speed.y += 900; at.y += speed.y * dt;'),
      ballScript('speed.y += 900 * dt; at.y += speed.y;'),
      ballScript('speed.y -= 900 * dt; at.y += speed.y * dt;'),
    ],
    broken: [
      [
        ballScript(FALL).replace('updates: [Transform, Velocity]', 'updates: [Transform], reads: [Velocity]'),
        'only reads Velocity',
      ],
    ],
  },
  {
    ...at('ball', 'Make it bounce', 'new-system'),
    right: [
      ballScript(`${FALL} if (at.y >= 150) speed.y = -Math.abs(speed.y);`),
      ballScript(`${FALL} if (at.y > 150) { at.y = 150; speed.y *= -0.5; }`),
      ballScript(`${FALL} if (at.y > 150) speed.y = -600;`),
      ballScript(`${FALL} if (at.y > 150) speed.y = -speed.y;`),
      ballScript(BOUNCE.replace('900', '9.8')),
    ],
    wrong: [
      ballScript(`${FALL} if (at.y > 150) { at.y = 150; speed.y = 0; }`),
      ballScript(`${FALL} if (at.y > 150) { at.y = -150; speed.y = 0; }`),
      ballScript(`${FALL} if (at.y > 150) speed.y *= -0.8;`),
      ballScript(`${FALL} if (at.y < 150) speed.y *= -1;`),
    ],
    broken: [[ballScript(`${FALL} if (at.y > 150) velocity.y *= -1;`), 'velocity is not defined']],
  },
  {
    ...at('level', 'Make the hedges hold', 'walk'),
    right: [
      [MOVE, "world.tiles.move(box, dx, dy, ['hedge', 'pond'])"],
      ['width: 44, height: 36', 'width: 30, height: 30'],
    ],
    wrong: [
      [MOVE, 'box'],
      [MOVE, 'world.tiles.move(box, dy, dx)'],
      [MOVE, 'world.tiles.move(box, dx, 0)'],
    ],
    broken: [[[MOVE, 'tiles.move(box, dx, dy)'], 'tiles is not defined']],
  },
  {
    ...at('game', 'Steer the submarine', 'rules'),
    right: [GAME.replaceAll('speed * dt', '3'), game("name: 'steer',", "name: 'steer', phase: 'input',")],
    wrong: [game('at.y +=', 'at.y -='), GAME.replaceAll('.held.', '.pressed.'), game("'ArrowLeft'", "'Left'")],
    broken: [[game('[Input, Diver, Game]', '[Diver, Game]'), 'read Input']],
  },
  {
    ...at('game', 'Gather the pearls', 'rules'),
    right: [game('< 40', '< 25'), game('< 40', '< 60')],
    wrong: [
      game('world.defer.despawn(entity);', ''),
      game('if (!isNear(pearl)) return;', ''),
      game('pearls + 1', 'pearls'),
    ],
    broken: [[game('writes: [Game]', 'writes: []').replace('if (!isNear(pearl)) return;', ''), 'Game']],
  },
  {
    ...at('game', 'Mind the jellyfish', 'rules'),
    right: [game('if (world.get(Game).stung) return;', 'if (world.get(Game).stung) dt = 0;')],
    wrong: [
      game('if (world.get(Game).stung) return;', ''),
      game('if (isNear(jelly)) world', 'world'),
      game('if (isNear(jelly)) world.set(Game, { stung: true })', 'world.set(Game, { stung: isNear(jelly) })'),
    ],
    broken: [],
  },
];
