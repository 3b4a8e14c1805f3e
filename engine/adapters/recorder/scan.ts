// The loop that compares a game's values with those last seen. Nearly all of the recorder's time is spent in it.
import { generate } from '../../core/query/generated.ts';
import { ABSENT } from '../tape/plain.ts';
import type { ReaderState } from './reading.ts';
import type { Holders, ValueReader } from './value-reader.ts';

/** Stretches of slots, each as its first and the one after its last. */
export type Runs = readonly number[];

/** Lists in `odd` the slots in which more than numbers has changed, and gives how many. */
type Loop = (holders: Holders, runs: Runs, odd: Uint32Array) => number;

interface Compiled {
  readonly version: number;
  readonly readers: readonly ValueReader[];
  /** Makes a loop for the arrays that the readers have now. There is none on a page that forbids generated code. */
  readonly loopFor?: (slotCount: number) => Loop;
}

/**
 * V8 builds the arrays of a text's only loop into its code, which is then twice as fast. So once a world has stopped growing
 * for this many readings, the text is compiled anew.
 */
export const SETTLED = 500;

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
export class ValueScan {
  private compiled?: Compiled;
  private loop?: Loop;
  /** What `loop` was made for. */
  private slotCount = 0;
  private readingsUntilSettled = Infinity;

  constructor(
    private readonly reading: ReaderState,
    readonly roots: ValueReader[],
  ) {}

  read(holders: Holders, runs: Runs): void {
    for (const reader of this.compiled?.readers ?? []) reader.lookOver(holders);
    const { readers } = this.prepare();
    const { loop } = this;
    const { changed } = this.reading;
    try {
      const count = loop?.(holders, runs, changed) ?? 0;
      for (let at = 0; at < count; at++) this.readSlot(holders, changed[at]!);
      if (loop) return;
    } catch {
      // A getter threw, and the readers will find which. It is not known which numbers were taken before that.
      for (const reader of readers) if (reader.isOnlyNumbers) reader.track!.note([], Infinity);
    }
    for (let run = 0; run < runs.length; run += 2)
      for (let slot = runs[run]!; slot < runs[run + 1]!; slot++) this.readSlot(holders, slot);
  }

  private readSlot(holders: Holders, slot: number): void {
    for (const root of this.roots) root.read(holders, slot);
  }

  private prepare(): Compiled {
    const { slotCount } = this.reading;
    const version = this.roots.reduce((sum, root) => sum + root.version + 1, 0);
    if (this.compiled?.version !== version || --this.readingsUntilSettled === 0) {
      const readers = this.roots.flatMap(withMembers);
      const loopFor = generate<Compiled['loopFor']>(loopText(this.roots, readers), { ABSENT, readers });
      this.compiled = { version, readers, loopFor };
      this.readingsUntilSettled = Infinity;
    } else if (slotCount === this.slotCount) return this.compiled;
    else this.readingsUntilSettled = SETTLED;
    this.slotCount = slotCount;
    this.loop = this.compiled.loopFor?.(slotCount);
    return this.compiled;
  }
}

function withMembers(reader: ValueReader): ValueReader[] {
  return [reader, ...[...reader.members.values()].flatMap(withMembers)];
}

/** `| 0` spares a check for overflow. */
const SAME_EIGHT = Array.from({ length: 8 }, (_, at) => `holders[(slot + ${at}) | 0] === known0[(slot + ${at}) | 0]`);

/** For one array of numbers. It is passed over in strides while it is unchanged, and copied once its change is to be whole. */
const SHORT_CUTS = `
  if (counts[0] <= listed0.length) {
    for (const last = end - 8; slot < last && ${SAME_EIGHT.join(' && ')}; ) slot = (slot + 8) | 0;
  } else {
    for (const last = end - 1; slot < last; slot++) {
      const value = holders[slot];
      if (typeof value !== 'number' || known0[slot] === ABSENT) break;
      known0[slot] = value;
    }
  }`;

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
            const count = counts[${n}]++;
            if (count < listed${n}.length) listed${n}[count] = slot;
          }
        }`
      : `${read}
        if (value${n} !== known${n}[slot]) break same;
        ${members && `if (structs${n}[slot] === 1) { ${members} }`}`;
    return reader.hasThrown ? `if (!readers[${n}].broken.has(slot)) { ${body} }` : body;
  }

  const isOneArray = readers.length === 1 && roots[0]!.isOnlyNumbers && roots[0]!.key === undefined;
  return `({ ABSENT, readers }) => (slotCount) => {
    const counts = new Int32Array(readers.length);
    ${each((reader, n) =>
      reader.isOnlyNumbers
        ? `const known${n} = readers[${n}].track.asNumbers(slotCount), listed${n} = readers[${n}].track.listed;`
        : `const known${n} = readers[${n}].knownOf(slotCount), structs${n} = readers[${n}].structs;`,
    )}
    return (holders, runs, odd) => {
      let odds = 0;
      counts.fill(0);
      for (let run = 0; run < runs.length; run += 2) {
        for (let slot = runs[run], end = runs[run + 1]; slot < end; slot++) {
          ${isOneArray ? SHORT_CUTS : ''}
          const holder = holders[slot];
          same: {
            ${roots.map((root) => textOf(root, 'holder')).join('\n')}
            continue;
          }
          odd[odds++] = slot;
        }
      }
      ${each((reader, n) => (reader.isOnlyNumbers ? `readers[${n}].track.note(listed${n}, counts[${n}]);` : ''))}
      return odds;
    };
  }`;
}
