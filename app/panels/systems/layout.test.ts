import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Edge, Graph } from '../../../engine/schedule/graph.ts';
import { layOut, type NodeBox } from './layout.ts';
import { directEdges } from './rows.ts';

const edge = (from: string, to: string, why = 'after'): Edge => ({ from, to, why, on: [] });

function graphOf(stages: string[][], edges: Edge[], rest: Partial<Graph> = {}): Graph {
  const access = { bundles: [], needs: [], reads: [], updates: [], writes: [] };
  const systems = stages
    .flat()
    .map((name) => ({ name, phase: 'steady' as const, enabled: true, exclusive: false, ...access }));
  return {
    systems,
    phases: { steady: stages },
    edges,
    ambiguities: [],
    cycles: [],
    observers: [],
    bundles: [],
    ...rest,
  };
}

function overlap(a: NodeBox, b: NodeBox): boolean {
  return !(a.x + a.width <= b.x || b.x + b.width <= a.x || a.y + a.height <= b.y || b.y + b.height <= a.y);
}

function expectNoOverlap(graph: Graph) {
  const layout = layOut(graph, graph.edges);
  const all = [...layout.boxes.values(), ...layout.routes.map(({ label }) => label!)];
  expect(layout.routes).toHaveLength(graph.edges.length);
  expect(all.filter((box, index) => all.slice(index + 1).some((other) => overlap(box, other)))).toEqual([]);
  return layout;
}

test('stages go down in run order, and no label or system covers another', () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 1, maxLength: 8 });
  const links = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.integer({ min: 1, max: 50 })), { maxLength: 40 });
  const property = fc.property(sizes, links, (sizes, links) => {
    const stages = sizes.map((size, stage) => Array.from({ length: size }, (_, index) => `${stage} ${index}`));
    const names = stages.flat();
    const edges = links.flatMap(([a, b, length]) => {
      const from = names[a % names.length]!;
      const to = names[b % names.length]!;
      return from[0]! < to[0]! ? [edge(from, to, 'x'.repeat(length))] : [];
    });
    const { boxes } = expectNoOverlap(graphOf(stages, edges));
    const tops = stages.map((stage) => stage.map((name) => boxes.get(name)!.y));
    tops.slice(1).forEach((stage, index) => expect(Math.min(...stage)).toBeGreaterThan(Math.max(...tops[index]!)));
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test('a cycle that is left unordered is drawn with every edge, whatever its names', () => {
  const names = ['__proto__', 'constructor'];
  const edges = [edge('__proto__', 'constructor'), edge('constructor', '__proto__')];
  const { routes } = expectNoOverlap(
    graphOf([names], edges, { phases: {}, cycles: [{ systems: names, remedies: [] }] }),
  );
  expect(routes.map(({ points }) => Math.sign(points.at(-1)!.y - points[0]!.y))).toEqual([1, -1]);
});

test('an edge is implied when a longer path joins its ends', () => {
  const chain = [edge('a', 'b'), edge('b', 'c'), edge('c', 'd')];
  expect(directEdges(graphOf([['a'], ['b'], ['c'], ['d']], [edge('a', 'd'), ...chain]))).toEqual(chain);
});

test('a game’s many systems stand in rows, in reading order', () => {
  const names = Array.from({ length: 9 }, (_, index) => 'x'.repeat(30 - 3 * index));
  const { boxes, bands } = layOut(
    graphOf(
      names.map((name) => [name]),
      [],
      { seen: true },
    ),
    [],
  );
  const read = [...boxes].sort(([, a], [, b]) => a.y - b.y || a.x - b.x).map(([name]) => name);
  expect(read).toEqual(names);
  expect(bands[0].stages.map(({ label }) => label)).toEqual(['1 to 4', '5 to 8', 'stage 9']);
});
