import { joinBytes } from '../../core/join-bytes.ts';
import { toPortable } from '../../core/saving/portable.ts';
import { crc32 } from '../../interchange/crc32.ts';
import type { Game } from '../../protocol/socket.ts';
import type { ColumnChange } from '../tape/column.ts';
import { TapeCursor } from '../tape/cursor.ts';
import type { Plain } from '../tape/plain.ts';
import type { TapeMoment, Tape } from '../tape/tape.ts';
import { ByteWriter } from './bytes.ts';
import {
  ARRAYS,
  AUTHOR_KINDS,
  checkTapeLimit,
  checkTapeSize,
  FORM,
  type Header,
  MAGIC,
  TAG,
  TAPE_VERSION,
} from './format.ts';

/** A piece ends with the change that takes it past so many bytes. */
const PIECE = 2 ** 17;

export interface Piece {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** From 0 to 1, which only the last piece has. */
  readonly done: number;
}

export interface Taping extends Game {
  readonly tape: Tape;
  readonly problems: Iterable<string>;
}

/** A tape from the end of a tick on, as it is when the first piece is taken. It may go on, or drop its start, meanwhile. */
export function* piecesOf({ tape, name, engine, problems }: Taping, from = 0): Generator<Piece, void> {
  const firstTick = Math.min(tape.lastTick, Math.max(tape.firstTick, from));
  const start = tape.positionOf({ tick: firstTick });
  tape.lentUpTo = tape.end;
  const cursor = new TapeCursor(tape);
  cursor.goTo(start);
  const opening = tape.columns.flatMap((column) => {
    const values = cursor.valuesOf(column);
    return values ? { column, values } : [];
  });
  const moments: TapeMoment[] = [];
  for (let position = start + 1; position <= tape.end; position++) moments.push(tape.momentTo(position)!);
  const ticks = Array.from({ length: tape.lastTick - firstTick }, (_, index) => tape.momentsIn(firstTick + 1 + index));
  const header: Header = {
    name,
    engine,
    firstTick,
    columns: tape.columns.flatMap(({ role, path, type, meaning }) =>
      role === 'id' ? [] : { role, path, type, meaning },
    ),
    writers: [...tape.writers].map(([system, written]) => [system, [...written]]),
    problems: [...problems],
    errors: tape.errors.filter(({ tick }) => tick >= firstTick),
  };

  const out = new TapeWriter(tape);
  let written = 0;
  function* changesOf(changes: readonly Written[]): Generator<Piece, void> {
    out.count(changes.length);
    for (const change of changes) {
      out.change(change);
      if (out.length >= PIECE) yield { bytes: out.piece(), done: written / (moments.length + 1) };
    }
  }
  out.raw(new TextEncoder().encode(MAGIC));
  out.raw(Uint32Array.of(TAPE_VERSION));
  out.json(toPortable(header));
  yield* changesOf(opening);
  out.count(ticks.length);
  for (const count of ticks) {
    out.addParts(1 + count);
    out.count(count);
    for (const { by, changes } of moments.slice(written, written + count)) {
      out.count(AUTHOR_KINDS.findIndex((kind) => kind === by.kind));
      out.value(by.name);
      yield* changesOf(changes);
      written++;
    }
  }
  yield { bytes: out.lastPiece(), done: 1 };
}

export function writeTape(taping: Taping, from?: number): Uint8Array<ArrayBuffer> {
  return joinBytes(Array.from(piecesOf(taping, from), ({ bytes }) => bytes));
}

type Written = Pick<ColumnChange, 'column' | 'slots' | 'values'>;

/** Refuses to write what a reader would refuse to read. */
class TapeWriter extends ByteWriter {
  private readonly columns;
  private readonly known = new Map<unknown, number>();
  private checksum = 0;
  private size = 0;
  private parts = 0;

  constructor({ columns }: Tape) {
    super();
    this.columns = new Map(columns.map((column, index) => [column, index]));
  }

  piece(): Uint8Array<ArrayBuffer> {
    const bytes = this.take();
    checkTapeSize((this.size += bytes.length) + 4);
    this.checksum = crc32(bytes, this.checksum);
    return bytes;
  }

  lastPiece(): Uint8Array<ArrayBuffer> {
    this.raw(this.piece());
    this.raw(Uint32Array.of(this.checksum));
    return this.take();
  }

  addParts(count: number): void {
    checkTapeLimit('parts', (this.parts += count));
  }

  change({ column, slots, values }: Written): void {
    checkTapeLimit('slots', values.length);
    this.addParts(1);
    this.count(this.columns.get(column)!);
    const kind = slots ? -1 : ARRAYS.findIndex((Typed) => values instanceof Typed);
    this.count(kind >= 0 ? FORM.array + kind : slots ? FORM.sparse : FORM.whole);
    this.count(slots?.length ?? values.length);
    if (kind >= 0) return this.raw(values as Float64Array);
    for (const slot of slots ?? []) this.count(slot);
    for (let at = 0; at < (slots ?? values).length; at++) this.value(values[at]);
  }

  value(value: Plain): void {
    this.addParts(1);
    if (value === undefined) return this.count(TAG.missing);
    if (typeof value === 'boolean') return this.count(value ? TAG.true : TAG.false);
    if (typeof value === 'number') return this.number(value);
    if (typeof value === 'bigint') {
      this.count(TAG.bigint);
      return this.json(String(value));
    }
    if (typeof value === 'string') return this.once(value, TAG.text, value);
    if ('preview' in value) return this.once(value, TAG.preview, value.preview);
    if ('entity' in value) {
      this.count(TAG.entity);
      return this.value(value.entity);
    }
    const items = 'members' in value ? Object.entries(value.members).flat(1) : value;
    this.count('members' in value ? TAG.members : TAG.list);
    this.count(items.length);
    for (const item of items) this.value(item);
  }

  private number(value: number): void {
    const isCount = Object.is(value, value >>> 0);
    this.count(isCount ? TAG.count : TAG.float);
    if (isCount) this.count(value);
    else this.float(value);
  }

  private once(key: unknown, tag: number, json: unknown): void {
    const index = this.known.get(key);
    if (index !== undefined) return this.count(TAG.known + index);
    this.known.set(key, this.known.size);
    this.count(tag);
    this.json(json);
  }
}
