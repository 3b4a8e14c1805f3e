import { xmlText } from '../../../engine/core/xml-text.ts';
import { isInCycle } from '../../../engine/debug/graph-text.ts';
import type { Graph } from '../../../engine/schedule/graph.ts';
import { arrowThrough } from './curve.ts';
import type { NodeBox, GraphLayout } from './layout.ts';

const INK = '#1c2029';
const MUTED = '#555d6d';
const BAND = '#f5f6f8';
const BORDER = '#b4bac6';
const RED = '#b3261e';

const rect = ({ x, y, width, height }: NodeBox, look: string) =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="6" ${look}/>`;

function text(words: string, x: number, y: number, look: string, most = Infinity): string {
  const letters = [...words];
  const shown = letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : words;
  return `<text x="${x}" y="${y}" ${look}>${xmlText(shown)}</text>`;
}

/** A picture that stands alone: no script, no style sheet, and every name as text. */
export function graphToSvg(graph: Graph, { width, height, bands, boxes, routes }: GraphLayout): string {
  const small = `font-size="10" fill="${MUTED}"`;
  const details = new Map([
    ...graph.systems.map(({ name, exclusive, updates, writes }) => {
      return [name, exclusive ? 'exclusive' : [...new Set([...updates, ...writes])].join(', ')] as const;
    }),
    ...graph.observers.map(({ name, on, subject }) => [name, `on ${on} ${subject}`] as const),
  ]);
  const backdrop = bands.flatMap((band) => [
    rect(band, `fill="${BAND}"`),
    text(band.title, 12, band.y + 22, 'font-weight="600"'),
    ...band.stages.map(({ label, y }) => text(label, 12, band.y + y + 27, small)),
  ]);
  const arrows = routes.map(({ edge, points, label }) => {
    const { path, head } = arrowThrough(points);
    const color = isInCycle(graph, edge) ? RED : label ? MUTED : BORDER;
    const words =
      label &&
      rect(label, `fill="${BAND}"`) +
        text(edge.why, label.x + label.width / 2, label.y + 12, `${small} text-anchor="middle"`, label.width / 6);
    const title = `<title>${xmlText(`${edge.from} runs before ${edge.to}: ${edge.why}`)}</title>`;
    return `<g>${title}<path d="${path}" fill="none" stroke="${color}"/><polygon points="${head}" fill="${color}"/>${words ?? ''}</g>`;
  });
  const cards = [...boxes].map(([name, box]) => {
    const heading = text(name, box.x + 9, box.y + 19, 'font-weight="600"', (box.width - 18) / 7);
    const detail = text(details.get(name) ?? '', box.x + 9, box.y + 36, small, (box.width - 18) / 5.6);
    return `<g><title>${xmlText(name)}</title>${rect(box, `fill="#fff" stroke="${BORDER}"`)}${heading}${detail}</g>`;
  });
  const root = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="system-ui, sans-serif" font-size="12" fill="${INK}">`;
  return [root, ...backdrop, ...arrows, ...cards, '</svg>\n'].join('\n');
}
