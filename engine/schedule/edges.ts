import type { Edge, Phase } from './graph.ts';
import type { System } from './system.ts';
import type { SystemListEntry } from './system-list.ts';

/** An edge, with a sentence on how to be rid of it. */
export interface Constraint extends Edge {
  readonly remedy: string;
}

/** The systems of one phase in declaration order, split where there are barriers. */
export function segmentsOf(entries: readonly SystemListEntry[], phase: Phase): System[][] {
  const segments: System[][] = [[]];
  for (const { item } of entries) {
    if (item.kind === 'barrier') segments.push([]);
    else if (item.kind === 'system' && item.spec.phase === phase) segments.at(-1)!.push(item);
  }
  return segments.filter((segment) => segment.length > 0);
}

export function constraintsOf(segments: readonly (readonly System[])[]): Constraint[] {
  const placed = segments.flatMap((systems, segment) => systems.map((system) => ({ system, segment })));
  return placed.flatMap((from) =>
    placed.flatMap((to) => constraint(from.system, to.system, to.segment === from.segment + 1) ?? []),
  );
}

function constraint(from: System, to: System, acrossBarrier: boolean): Constraint | undefined {
  if (from === to) return undefined;
  const on = [...new Set(from.spec.updates)].filter((data) => to.spec.needs.includes(data)).map(({ name }) => name);
  const reasons: [why: string, remedy: string][] = [];
  if (on.length > 0) {
    reasons.push([on.join(', '), `in "${to.name}", move ${on.join(' and ')} from \`needs\` to \`reads\``]);
  }
  if (from.spec.before.includes(to.name))
    reasons.push(['before', `in "${from.name}", take "${to.name}" out of \`before\``]);
  if (to.spec.after.includes(from.name))
    reasons.push(['after', `in "${to.name}", take "${from.name}" out of \`after\``]);
  if (acrossBarrier) reasons.push(['barrier', `take away the barrier between "${from.name}" and "${to.name}"`]);
  if (reasons.length === 0) return undefined;
  const remedy = reasons.map(([, remedy]) => remedy).join(', and ');
  const why = reasons.map(([why]) => why).join(', ');
  return { from: from.name, to: to.name, why, on, remedy: `${remedy[0]!.toUpperCase()}${remedy.slice(1)}.` };
}
