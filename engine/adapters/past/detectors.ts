// What each kind of condition makes of a moment. They look only at the slots that the moment changed.
import type { Condition } from '../../debug/conditions.ts';
import type { Catalogue } from '../../debug/query/compile.ts';
import { resolvePath } from '../../debug/query/field-path.ts';
import { parsePath } from '../../debug/query/parse.ts';
import { pathText } from '../../debug/query/tokens.ts';
import { cellOf, type TapeColumn, type SlotValues } from '../tape/column.ts';
import type { Mirror } from '../tape/mirror.ts';
import { holdsNaN } from '../tape/plain.ts';
import type { TapeMoment } from '../tape/tape.ts';
import { Matches } from './matches.ts';
import { jsonOf } from './value-history.ts';

export interface TapeFinding {
  readonly ref?: string;
  /** What happened, to follow the entity's name if there is one. */
  readonly text: string;
}

export interface TapeDetector {
  /** What holds from the start. */
  initial?(): TapeFinding | undefined;
  /** Called while the cursor stands before the moment. What it returns is called once the cursor has passed it. */
  look(moment: TapeMoment): (() => TapeFinding | undefined) | undefined;
}

/** The mirror must be up to date. Throws a QueryError if the condition names what the world lacks. */
export function detectorOn(condition: Condition, mirror: Mirror, catalogue: Catalogue): TapeDetector {
  if (condition.on === 'nan') return nanDetector(mirror);
  if (condition.on === 'system') {
    const finding = { text: `"${condition.name}" ran` };
    return { look: ({ by }) => (by.kind === 'system' && by.name === condition.name ? () => finding : undefined) };
  }
  const matches = new Matches(condition.query, mirror, catalogue);
  if (condition.on === 'match')
    return matchDetector(matches, mirror, `matches ${condition.query.trim() || 'anything'}`);
  if (condition.on === 'change') return changeDetector(condition.path, matches, mirror);
  if (condition.on === 'add' || condition.on === 'remove') {
    const { subject } = resolvePath(mirror.world.state.storage.registry, [
      { kind: 'quoted', text: condition.subject, start: 0, end: 0 },
    ]);
    const text = `${condition.on === 'add' ? 'gained' : 'lost'} ${subject.name}`;
    return comingAndGoing(mirror.components.get(subject.name)!.has, condition.on === 'add', text, matches, mirror);
  }
  return comingAndGoing(mirror.tape.ids, condition.on === 'spawn', `was ${condition.on}ed`, matches, mirror);
}

const idAt = ({ cursor, tape }: Mirror, slot: number) => cursor.valueAt(tape.ids, slot) as string | undefined;

function matchDetector(matches: Matches, mirror: Mirror, text: string): TapeDetector {
  const findingAt = (slot: number | undefined) => (slot === undefined ? undefined : { ref: idAt(mirror, slot), text });
  return { initial: () => findingAt(matches.first()), look: (moment) => () => findingAt(matches.follow(moment)) };
}

/** Finds a match that has come into a column or left it. Whatever dies leaves only the ids. */
function comingAndGoing(
  column: TapeColumn,
  comes: boolean,
  text: string,
  matches: Matches,
  mirror: Mirror,
): TapeDetector {
  const { cursor, tape } = mirror;
  return {
    look(moment) {
      const slots = moment.changes.flatMap((change) => (change.column === column ? cursor.slotsChangedBy(change) : []));
      const before = slots.map((slot) => ({ slot, ref: idAt(mirror, slot), matched: matches.has(slot) }));
      return () => {
        matches.follow(moment);
        const found = before.find(({ slot, ref, matched }) => {
          if (comes) return cursor.valueAt(column, slot) !== undefined && matches.has(slot);
          return matched && (column === tape.ids || (idAt(mirror, slot) === ref && !cursor.valueAt(column, slot)));
        });
        return found && { ref: comes ? idAt(mirror, found.slot) : found.ref, text };
      };
    },
  };
}

function changeDetector(path: string, matches: Matches, mirror: Mirror): TapeDetector {
  const { cursor } = mirror;
  const { subject, steps } = resolvePath(mirror.world.state.storage.registry, parsePath(path));
  const { has, leaves } = mirror.components.get(subject.name)!;
  const stepsInto = (column: TapeColumn) => {
    const leaf = leaves.get(column);
    return leaf?.every((step, at) => step === String(steps[at] ?? step)) ? steps.slice(leaf.length) : undefined;
  };
  const shown = (column: TapeColumn, slot: number) => {
    const json = stepsInto(column)!.reduce<unknown>(
      (inner, step) => (inner as Record<string, unknown>)?.[step],
      jsonOf(column, cursor.valueAt(column, slot)),
    );
    return JSON.stringify(json) ?? 'nothing';
  };
  return {
    look(moment) {
      const before = moment.changes
        .filter(({ column }) => stepsInto(column))
        .flatMap((change) => {
          const slots = cursor.slotsChangedBy(change).filter((slot) => matches.has(slot) && cursor.valueAt(has, slot));
          return slots
            .slice(0, MOST_CANDIDATES)
            .map((slot) => ({ ...change, slot, ref: idAt(mirror, slot), from: shown(change.column, slot) }));
        });
      return () => {
        matches.follow(moment);
        for (const { column, slot, ref, from } of before) {
          if (idAt(mirror, slot) !== ref || !cursor.valueAt(has, slot) || shown(column, slot) === from) continue;
          const name = pathText([subject.name, ...leaves.get(column)!, ...stepsInto(column)!]);
          return { ref, text: `had ${name} changed from ${from} to ${shown(column, slot)}` };
        }
        return undefined;
      };
    },
  };
}

/** Any of the changed will do, unless it has died in the same moment or changed elsewhere in a list. */
const MOST_CANDIDATES = 256;

/** Finds a field that holds a NaN and did not before. A value that is null or missing is no NaN. */
function nanDetector(mirror: Mirror): TapeDetector {
  const { cursor, components, tape } = mirror;
  function findingAt(column: TapeColumn, slot: number): TapeFinding | undefined {
    const component = components.get(column.path[0]!);
    const leaf = component?.leaves.get(column);
    if (!leaf || !cursor.valueAt(component!.has, slot) || !holdsNaN(cursor.valueAt(column, slot))) return undefined;
    return { ref: idAt(mirror, slot), text: `has NaN in ${pathText([component!.name, ...leaf])}` };
  }
  function firstOf(cells: readonly (readonly [TapeColumn, number])[]): TapeFinding | undefined {
    for (const [column, slot] of cells) if (findingAt(column, slot)) return findingAt(column, slot);
    return undefined;
  }
  const cellsOf = (column: TapeColumn, slots: readonly number[]) => slots.map((slot) => [column, slot] as const);
  return {
    initial: () =>
      firstOf(tape.columns.flatMap((column) => cellsOf(column, placesOfNaN(cursor.valuesOf(column) ?? [])))),
    look({ changes }) {
      const suspects = changes.flatMap((change) => {
        const { column, slots, values } = change;
        // An array keeps its NaN while no entity uses the slot, and hands it to the next.
        if (column.role === 'has') {
          const leaves = [...(components.get(column.path[0]!)?.leaves.keys() ?? [])];
          return leaves.flatMap((leaf) => cellsOf(leaf, cursor.slotsChangedBy(change)));
        }
        const found = column.role === 'value' ? placesOfNaN(values).map((at) => slots?.[at] ?? at) : [];
        return cellsOf(
          column,
          found.filter((slot) => !holdsNaN(cursor.valueAt(column, slot))),
        );
      });
      return suspects.length > 0 ? () => firstOf(suspects) : undefined;
    },
  };
}

function placesOfNaN(values: SlotValues): number[] {
  const places: number[] = [];
  // Each kind of array has a loop of its own, which then stays quick.
  if (values instanceof Float32Array) {
    for (let at = 0; at < values.length; at++) if (values[at] !== values[at]) places.push(at);
  } else if (values instanceof Float64Array) {
    for (let at = 0; at < values.length; at++) if (values[at] !== values[at]) places.push(at);
  } else if (Array.isArray(values)) {
    for (let at = 0; at < values.length; at++) if (holdsNaN(cellOf(values, at))) places.push(at);
  }
  return places;
}
