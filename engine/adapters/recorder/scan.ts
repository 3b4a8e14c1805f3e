// The loop that compares a game's values with those last seen. Nearly all of the recorder's time is spent in it.
import { generate } from '../../core/query/generated.ts';
import { ABSENT } from '../tape/plain.ts';
import type { Reading } from './reading.ts';
import type { Holders, ValueReader } from './value-reader.ts';

/** Stretches of slots, each as its first and the one after its last. */
export type Runs = readonly number[];

/** Lists in `odd` the slots in which more than numbers has changed, and gives how many. */
type Loop = (
  holders: Holders,
  runs: Runs,
  odd: Uint32Array,
  readers: readonly ValueReader[],
  slotCount: number,
) => number;

/** The slots that hold anything. */
export function runsOf(values: ArrayLike<unknown>): Runs {
  const runs: number[] = [];
  for (let slot = 0; slot <= values.length; slot++) {
    const isInside = (runs.length & 1) === 1;
    if ((slot < values.length && values[slot] !== undefined) !== isInside) runs.push(slot);
  }
  return runs;
}

/**
 * Reads some values of all entities. One generated loop goes through each entity's objects once, and takes the numbers that
 * have changed. Only a slot in which something else has changed is read by the readers, which is some fifty times slower.
 */
export class Scan {
  private compiled?: { readonly version: number; readonly readers: readonly ValueReader[]; readonly loop?: Loop };

  constructor(
    private readonly reading: Reading,
    readonly roots: ValueReader[],
  ) {}

  read(holders: Holders, runs: Runs): void {
    for (const reader of this.compiled?.readers ?? []) reader.lookOver(holders);
    const { readers, loop } = this.compile();
    const { changed, slotCount } = this.reading;
    const readSlot = (slot: number) => this.roots.forEach((root) => root.read(holders, slot));
    try {
      if (loop) return changed.subarray(0, loop(holders, runs, changed, readers, slotCount)).forEach(readSlot);
    } catch {
      // A getter threw, and the readers will find which. It is not known which numbers were taken before that.
      for (const reader of readers) if (reader.isOnlyNumbers) reader.track!.note([], Infinity);
    }
    for (let run = 0; run < runs.length; run += 2)
      for (let slot = runs[run]!; slot < runs[run + 1]!; slot++) readSlot(slot);
  }

  /** There is no loop on a page that forbids generated code. */
  private compile() {
    const version = this.roots.reduce((sum, root) => sum + root.version + 1, 0);
    if (this.compiled?.version === version) return this.compiled;
    const withMembers = (reader: ValueReader): ValueReader[] => [
      reader,
      ...[...reader.members.values()].flatMap(withMembers),
    ];
    const readers = this.roots.flatMap(withMembers);
    return (this.compiled = { version, readers, loop: generate<Loop>(loopText(this.roots, readers), ABSENT) });
  }
}

function loopText(roots: readonly ValueReader[], readers: readonly ValueReader[]): string {
  const numbered = new Map(readers.map((reader, index) => [reader, index]));
  const each = (text: (reader: ValueReader, n: number) => string) => readers.map(text).join('\n');

  function textOf(reader: ValueReader, holder: string): string {
    const n = numbered.get(reader)!;
    const read = `const value${n} = ${reader.key === undefined ? holder : `${holder}[${JSON.stringify(reader.key)}]`};`;
    const members = [...reader.members.values()].map((member) => textOf(member, `value${n}`)).join('\n');
    const body = reader.isOnlyNumbers
      ? `${read}
        if (value${n} !== known${n}[slot]) {
          const old = known${n}[slot];
          if (typeof value${n} !== 'number') { if (old !== ABSENT || (value${n} !== undefined && value${n} !== null)) break same; }
          else if (old === ABSENT) break same;
          else if (value${n} === value${n} || old === old) {
            known${n}[slot] = value${n};
            if (count${n} < listed${n}.length) listed${n}[count${n}] = slot;
            count${n}++;
          }
        }`
      : `${read}
        if (value${n} !== known${n}[slot]) break same;
        ${members && `if (structs${n}[slot] === 1) { ${members} }`}`;
    return reader.hasThrown ? `if (!readers[${n}].broken.has(slot)) { ${body} }` : body;
  }

  // An array of numbers is mostly unchanged, and is passed over twice as fast in strides.
  const strides = readers.length === 1 && roots[0]!.isOnlyNumbers && roots[0]!.key === undefined;
  const stride = Array.from({ length: 8 }, (_, at) => `holders[slot + ${at}] === known0[slot + ${at}]`).join(' && ');
  return `(ABSENT) => (holders, runs, odd, readers, slotCount) => {
    ${each((reader, n) =>
      reader.isOnlyNumbers
        ? `const known${n} = readers[${n}].track.asNumbers(slotCount), listed${n} = readers[${n}].track.listed; let count${n} = 0;`
        : `const known${n} = readers[${n}].knownOf(slotCount), structs${n} = readers[${n}].structs;`,
    )}
    let odds = 0;
    for (let run = 0; run < runs.length; run += 2) {
      for (let slot = runs[run], end = runs[run + 1]; slot < end; slot++) {
        ${strides ? `if (count0 < listed0.length) { while (slot + 8 < end && ${stride}) slot += 8; }` : ''}
        const holder = holders[slot];
        same: {
          ${roots.map((root) => textOf(root, 'holder')).join('\n')}
          continue;
        }
        odd[odds++] = slot;
      }
    }
    ${each((reader, n) => (reader.isOnlyNumbers ? `readers[${n}].track.note(listed${n}, count${n});` : ''))}
    return odds;
  }`;
}
