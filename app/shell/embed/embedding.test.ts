import { expect, test } from 'vitest';
import { frameFor, panelsIn } from './embedding.ts';

test('a list of panels keeps its order, names each once, and means the viewport if it is empty', () => {
  expect(panelsIn('inspector, code,inspector')).toEqual(['inspector', 'code']);
  expect(panelsIn('')).toEqual(['viewport']);
});

test("every name that may stand in someone's page is still a panel", () => {
  const released =
    'viewport systems code sheet entities configs traits inspector debug-view why timeline query profiler tables console problems';
  expect(panelsIn(released)).toEqual(released.split(' '));
  expect(() => panelsIn('lessons')).toThrow('There is no panel "lessons" to embed.');
});

test('a mistyped panel is refused, with the nearest name', () => {
  expect(() => panelsIn('viewprt')).toThrow('There is no panel "viewprt" to embed. Did you mean "viewport"?');
});

test("a project's name cannot break out of the embed code", () => {
  expect(frameFor('"><b>', 'a&b')).toMatch(/^<iframe title="&#34;&#62;&#60;b&#62;, in Orrery" [^<>]* src="a&#38;b">/);
});
