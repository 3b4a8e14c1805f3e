import { xmlText } from '../../core/xml-text.ts';
import type { Plot } from './plot.ts';
import { INK, type SvgShape } from './shapes.ts';

const ON_PAPER = new Map<unknown, string>([
  [INK.text, '#1c2029'],
  [INK.muted, '#555d6d'],
  [INK.grid, '#dfe2e8'],
  [INK.axis, '#b4bac6'],
  [INK.accent, '#2453c6'],
  [INK.danger, '#b3261e'],
  [INK.answer, '#146c3c'],
]);

function element({ text, ...look }: SvgShape): string {
  const attributes = Object.entries(look).map(([key, value]) => {
    const name = key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    return `${name}="${ON_PAPER.get(value) ?? value}"`;
  });
  return text === undefined
    ? `<path ${attributes.join(' ')}/>`
    : `<text ${attributes.join(' ')}>${xmlText(text)}</text>`;
}

/** A picture that stands alone, on white: no script, no style sheet, and every name as text. */
export function plotToSvg({ width, height, title, shapes }: Plot): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="system-ui, sans-serif" font-size="11">`,
    `<title>${xmlText(title)}</title>`,
    `<rect width="${width}" height="${height}" fill="#ffffff"/>`,
    ...shapes.map(element),
    '</svg>\n',
  ].join('\n');
}
