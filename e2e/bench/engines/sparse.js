// The loops of engines that leave data to the user, in arrays indexed by entity.
import { DT } from '../cases.js';

let serial = 0;

/** Each loop has code of its own, with its arrays as constants, as a system that is written by hand does. V8 runs that fastest. */
function loopOver(arrays, body) {
  const source = `const { ${Object.keys(arrays)} } = arrays; // ${serial++}
    return (entities) => {
      for (let i = 0; i < entities.length; i++) { const entity = entities[i]; ${body} }
    };`;
  return new Function('arrays', source)(arrays);
}

export const doubler = (values) => loopOver({ values }, 'values[entity] *= 2;');
export const swapper = (a, b) => loopOver({ a, b }, 'const kept = a[entity]; a[entity] = b[entity]; b[entity] = kept;');
export const mover = (x, y, vx, vy) =>
  loopOver({ x, y, vx, vy }, `x[entity] += vx[entity] * ${DT}; y[entity] += vy[entity] * ${DT};`);
