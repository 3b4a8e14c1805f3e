import { ProjectError } from '../fault.ts';
import { formatCount, LIMITS } from '../limits.ts';
import { endOfGap, endOfString } from './lazy-tree.ts';
import { placeOf } from './locate.ts';

/** Refuses a text with too many entities by its brackets alone, which is several times quicker than parsing it. */
export function checkEntityCount(text: string): void {
  if (text.length <= LIMITS.entities * '{}'.length) return;
  /** For each list or object that is open, where the last string before it starts. In an object, that is its key. */
  const keys: number[] = [];
  const isKey = (depth: number, quoted: string) => text.startsWith(quoted, keys[depth]);
  let lastString = 0;
  let count = 0;
  for (let at = 0; at < text.length && keys.length <= LIMITS.nesting;) {
    const mark = text[at];
    if (mark === '"') at = endOfString(text, (lastString = at));
    else if (mark === '/') at = Math.max(at + 1, endOfGap(text, at));
    else {
      if (mark === '}' || mark === ']') keys.pop();
      else if (mark === '{' || mark === '[') {
        const depth = keys.length;
        const isEntity = (depth === 2 || (depth === 4 && isKey(1, '"scenes"'))) && isKey(depth - 1, '"entities"');
        if (isEntity && ++count > LIMITS.entities) refuse(text, at);
        keys.push(lastString);
      }
      at++;
    }
  }
}

function refuse(text: string, offset: number): never {
  const message = `This project has more entities than the limit of ${formatCount(LIMITS.entities)}. Make some with a spawner.`;
  throw new ProjectError([{ message, place: placeOf(text, offset) }]);
}
