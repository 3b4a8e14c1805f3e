import { type Node, parseTree } from 'jsonc-parser';
import type { Path } from '../../core/errors.ts';
import { PROJECT_FILE } from '../document.ts';
import type { Fault, Place } from '../fault.ts';

const LINE_FEED = 0x0a;
const RETURN = 0x0d;

/** A byte-order mark becomes a space, so that offsets still hold for the text as it was given. */
export function withoutBom(text: string): string {
  return text.startsWith('\ufeff') ? ` ${text.slice(1)}` : text;
}

export function syntaxTree(text: string): Node | undefined {
  return parseTree(withoutBom(text), [], { allowTrailingComma: true });
}

/** Gives a place in `orrery.json` to each fault that has only a path. A path that leads nowhere stops at its last part. */
export function locate(text: string, faults: readonly Fault[]): Fault[] {
  const root = faults.some((fault) => fault.path && !fault.place) && syntaxTree(text);
  if (!root) return [...faults];
  const placeAt = placesIn(text);
  return faults.map((fault) =>
    fault.path && !fault.place ? { ...fault, place: placeAt(offsetOf(root, fault.path)) } : fault,
  );
}

/** The place of one offset. It keeps no list of lines, which for a file of millions is most of the cost. */
export function placeOf(text: string, offset: number): Place {
  const lines = text.replace(/\r(?!\n)/g, '\n');
  let line = 1;
  let start = 0;
  for (let end; (end = lines.indexOf('\n', start)) >= 0 && end < offset; line++) start = end + 1;
  return { file: PROJECT_FILE, line, column: offset - start + 1 };
}

/** Turns offsets in `text` into places. */
function placesIn(text: string, file = PROJECT_FILE): (offset: number) => Place {
  const starts = [0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === LINE_FEED || (code === RETURN && text.charCodeAt(at + 1) !== LINE_FEED)) starts.push(at + 1);
  }
  return (offset) => {
    let low = 0;
    for (let high = starts.length; high - low > 1;) {
      const middle = (low + high) >>> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return { file, line: low + 1, column: offset - starts[low]! + 1 };
  };
}

function offsetOf(root: Node, path: Path): number {
  let node = root;
  let offset = root.offset;
  for (const step of path) {
    const member =
      node.type === 'array'
        ? node.children?.[Number(step)]
        : node.children?.find((property) => property.children?.[0]?.value === step);
    if (!member) break;
    offset = member.offset;
    node = member.type === 'property' ? (member.children?.[1] ?? member) : member;
  }
  return offset;
}
