import { expect, test } from 'vitest';
import BUILT_INS from '../core/built-ins.ts';
import { trait } from '../core/definitions.ts';
import { sessionOf, sourcesOf } from './session.fixture.ts';

BUILT_INS.set('Glow', { definition: trait('Glow', { power: { type: 'f32', default: 3 } }), doc: 'Shines.' });

function running() {
  const driven = sessionOf(sourcesOf(''));
  driven.step(2);
  const glowOf = (id) => driven.session.world.debug(driven.session.world.find(id)).traits.Glow;
  return { ...driven, glowOf };
}

test('a built-in trait that the world has yet to meet can be added live, and lasts through a seek and an edit', () => {
  const { edit, step, call, load, glowOf } = running();
  edit({ op: 'add', ref: 'hero', trait: 'Glow' });
  step(200);
  call('seek', { tick: 1 });
  expect(glowOf('hero')).toBeUndefined();
  call('seek', { tick: 202 });
  load(sourcesOf('', { flags: ['Hurt', 'Wet'] }));
  expect(glowOf('hero')).toEqual({ power: 3 });
});

test('a running world gives it to the instances of a config that gains it', () => {
  const { load, glowOf } = running();
  load(sourcesOf('', { configs: { Mob: { traits: { Health: {}, Glow: { power: 5 } } } } }));
  expect([glowOf('hero'), glowOf('other')]).toEqual([{ power: 5 }, undefined]);
});
