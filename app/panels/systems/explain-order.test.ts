import { expect, test } from 'vitest';
import { sessionOf, sourcesOf } from '../../../engine/host/session.fixture.ts';
import { explainOrder, settlementOf } from './explain-order.ts';
import { narrow } from './focus.ts';
import { graphToSvg } from './graph-svg.ts';
import { layOut } from './layout.ts';

function graphOf(systems: Record<string, string>) {
  const items = Object.entries(systems).map(([name, spec]) => `system({ name: '${name}', run() {}, ${spec} })`);
  return sessionOf(sourcesOf(items.join(', '))).session.world.systems.graph();
}

const SYSTEMS = {
  show: 'needs: [Health]',
  heal: 'updates: [Health]',
  count: "after: ['show'], writes: [Score]",
  bonus: 'writes: [Score]',
  '<b>&': '',
  keys: "phase: 'input'",
};
const graph = graphOf(SYSTEMS);

function words(a: string, b: string, of = graph) {
  const { verdict, steps } = explainOrder(of, a, b);
  return [verdict, ...steps.map(({ reason }) => reason)];
}

test('an order is put down to phases, edges, conflicts, an exclusive system or nothing', () => {
  expect(words('heal', 'keys')[0]).toMatch(/^keys runs before heal, as the input phase comes before/);
  expect(words('count', 'heal')).toEqual([
    'heal runs before count, by what is declared:',
    'heal updates Health, which show needs',
    'count lists show in “after”',
  ]);
  expect(words('show', 'bonus').at(-1)).toBe('count and bonus conflict over Score, and count is declared first');
  expect(words('heal', '<b>&')[0]).toContain('No edge or conflict orders heal and <b>&. Both are in stage 1');
  expect(words('a', 'b', graphOf({ a: '', b: 'exclusive: true' }))[1]).toContain('b is exclusive');
});

test('the declaration that is offered settles an ambiguity, and keeps the order', () => {
  expect(graph.ambiguities.map(({ systems }) => systems)).toEqual([['count', 'bonus']]);
  const settled = graphOf({ ...SYSTEMS, bonus: `${SYSTEMS.bonus}, ${settlementOf(graph.ambiguities[0]!)}` });
  expect([settled.ambiguities, settled.phases]).toEqual([[], graph.phases]);
});

test('a focus keeps what bears on it, in its own stages', () => {
  const names = (focus: Parameters<typeof narrow>[1]) => narrow(graph, focus).systems.map(({ name }) => name);
  expect(names({ kind: 'system', name: 'count' })).toEqual(['show', 'count', 'bonus']);
  expect(names({ kind: 'system', name: 'count', other: 'heal' })).toEqual(['show', 'heal', 'count']);
  const { bands } = layOut(narrow(graph, { kind: 'trait', name: 'Score' }), []);
  expect(bands.flatMap(({ stages }) => stages.map(({ label }) => label))).toEqual(['stage 3', 'stage 4']);
});

test('names stay text in the picture', () => {
  const svg = graphToSvg(graph, layOut(graph, graph.edges));
  expect(svg).toContain('>&#60;b&#62;&#38;</text>');
  expect(svg).not.toContain('<b>');
});
