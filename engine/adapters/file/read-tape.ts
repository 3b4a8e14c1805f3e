import { UsageError } from '../../core/errors.ts';
import type { Json } from '../../core/json.ts';
import { fromPortable } from '../../core/saving/portable.ts';
import { crc32 } from '../../interchange/crc32.ts';
import { fits } from '../../protocol/shapes.ts';
import { type ColumnChange, TapeColumn, type SlotValues } from '../tape/column.ts';
import { Mirror } from '../tape/mirror.ts';
import type { Plain } from '../tape/plain.ts';
import { Tape } from '../tape/tape.ts';
import { ByteReader, damaged } from './bytes.ts';
import {
  ARRAYS,
  AUTHOR_KINDS,
  checkTapeLimit,
  checkTapeSize,
  FORM,
  type Header,
  header,
  MAGIC,
  TAG,
  TAPE_LIMITS,
  TAPE_VERSION,
} from './format.ts';
import type { Taping } from './write-tape.ts';
import { dataViewOf } from '../../core/data-view.ts';

/** Where the header starts, after the magic and the version. */
const BODY = MAGIC.length + 4;

/** Throws a UsageError, and nothing else. */
export function readTape(bytes: Uint8Array): Taping {
  checkTapeSize(bytes.length);
  if (String.fromCharCode(...bytes.subarray(0, MAGIC.length)) !== MAGIC)
    throw new UsageError('This is not a recording of a game.');
  if (bytes.length < BODY + 4) damaged('it ends too soon');
  const view = dataViewOf(bytes);
  const version = view.getUint32(MAGIC.length, true);
  if (version > TAPE_VERSION)
    throw new UsageError(
      `The recording is of version ${version}, and this editor reads up to ${TAPE_VERSION}. Update Orrery.`,
    );
  if (view.getUint32(bytes.length - 4, true) !== crc32(bytes.subarray(0, -4)))
    damaged('its checksum does not match, so it was cut short or changed');
  const reader = new TapeReader(bytes.subarray(BODY, -4));
  const { name, engine, problems } = reader.header();
  reader.body();
  const { tape } = reader;
  try {
    const mirror = new Mirror(tape);
    for (const position of [tape.start, tape.end]) mirror.show(position);
  } catch (error) {
    damaged(`its values do not make a world (${(error as Error).message})`);
  }
  return { tape, name, engine, problems };
}

class TapeReader extends ByteReader {
  readonly tape = new Tape();
  private readonly known: Plain[] = [];
  /** The values of each column's last whole change, which the others must fit. */
  private readonly wholes = new Map<TapeColumn, SlotValues>();
  private parts = 0;

  header(): Header {
    const { tape } = this;
    const read = headerIn(this.json() as Json) ?? damaged('its header cannot be read');
    checkTapeLimit('columns', read.columns.length);
    tape.budget = Infinity;
    tape.firstTick = read.firstTick;
    for (const { role, path, type, meaning } of read.columns)
      tape.addColumn(new TapeColumn(role, path, type)).meaning = meaning;
    for (const [system, written] of read.writers) tape.writers.set(system, new Set(written));
    tape.errors = read.errors;
    return read;
  }

  body(): void {
    const { tape } = this;
    for (const change of this.changes(tape.start)) change.column.changes.push(change);
    for (let ticks = this.partCount(); ticks > 0; ticks--) {
      tape.addTick();
      for (let moments = this.partCount(); moments > 0; moments--) {
        const kind = AUTHOR_KINDS[this.count()] ?? damaged('a change has an unknown author');
        const by = { kind, name: this.text(this.values(1, 0)[0]) };
        tape.addMoment({ by, changes: this.changes(tape.end + 1) });
      }
    }
    if (this.left > 0) damaged('it goes on after its last tick');
  }

  private partCount(count = this.length()): number {
    checkTapeLimit('parts', (this.parts += count));
    return count;
  }

  private changes(position: number): ColumnChange[] {
    const changes = Array.from({ length: this.partCount() }, () => this.change(position));
    if (new Set(changes.map(({ column }) => column)).size < changes.length) damaged('a field changes twice at once');
    return changes;
  }

  private change(position: number): ColumnChange {
    const { left, wholes } = this;
    const column = this.tape.columns[this.count()] ?? damaged('a change is of an unknown field');
    const form = this.count();
    const length = this.length();
    checkTapeLimit('slots', length);
    const slots = form === FORM.sparse ? Array.from({ length }, () => this.count()) : undefined;
    const values = form < FORM.array ? this.values(length, 0) : this.array(form - FORM.array, length);
    if (!slots) wholes.set(column, values);
    const whole = wholes.get(column) ?? damaged('a field changes before it has values');
    const fitsAt = (slot: number, at: number) =>
      slot < whole.length && (Array.isArray(whole) || typeof values[at] === typeof whole[slot]);
    if (slots && !slots.every(fitsAt)) damaged('a change does not fit its field');
    if (column.role === 'id' && !(Array.isArray(values) && values.every((id) => typeof (id ?? '') === 'string')))
      damaged('an id is no text');
    return { column, position, slots, values, bytes: left - this.left };
  }

  private array(kind: number, length: number): SlotValues {
    const Typed = ARRAYS[kind] ?? damaged('a change is of an unknown form');
    return new Typed(new Uint8Array(this.raw(length * Typed.BYTES_PER_ELEMENT)).buffer) as SlotValues;
  }

  private values(length: number, depth: number): Plain[] {
    if (depth > TAPE_LIMITS.nesting) damaged('a value is nested too deeply');
    return Array.from({ length: this.partCount(length) }, () => this.value(depth));
  }

  private value(depth: number): Plain {
    const tag = this.count();
    switch (tag) {
      case TAG.missing:
        return undefined;
      case TAG.false:
      case TAG.true:
        return tag === TAG.true;
      case TAG.count:
        return this.count();
      case TAG.float:
        return this.float();
      case TAG.bigint:
        return BigInt(/^-?\d{1,10000}$/.exec(this.text(this.json()))?.[0] ?? damaged('a number cannot be read'));
      case TAG.text:
        return this.remember(this.text(this.json()));
      case TAG.preview:
        return this.remember({ preview: this.json() as Json });
      case TAG.entity:
        return { entity: this.text(this.values(1, depth + 1)[0]) };
      case TAG.list:
        return this.values(this.length(), depth + 1);
      case TAG.members: {
        const items = this.values(this.length(), depth + 1);
        const pairs = items.flatMap((item, at) => (at % 2 === 0 ? [[this.text(item), items[at + 1]] as const] : []));
        return { members: Object.fromEntries(pairs) };
      }
    }
    return this.known[tag - TAG.known] ?? damaged('a value is of an unknown kind');
  }

  private remember(value: Plain): Plain {
    this.known.push(value);
    return value;
  }

  private text(value: unknown): string {
    return typeof value === 'string' ? value : damaged('a text is missing');
  }
}

function headerIn(json: Json): Header | undefined {
  try {
    const read = fromPortable(json);
    return fits(header, read) ? (read as Header) : undefined;
  } catch {
    return undefined;
  }
}
