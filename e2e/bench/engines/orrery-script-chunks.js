// A project's `chunks`, as its script is compiled.
import { casesBy } from './orrery-script.js';

const overRows = (columns, body) => `(start, end, ${columns}) => { for (let i = start; i < end; i++) { ${body} } }`;

export const { packed, simple, fragmented, move } = casesBy('chunks', {
  double: overRows('{ value }', 'value[i] *= 2;'),
  swap: overRows('{ value: a }, { value: b }', 'const kept = a[i]; a[i] = b[i]; b[i] = kept;'),
  advance: overRows('{ x, y }, { x: vx, y: vy }', 'x[i] += vx[i] * dt; y[i] += vy[i] * dt;'),
});
