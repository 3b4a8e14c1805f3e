import { own } from '../../../engine/core/json.ts';
import { sameData } from '../../../engine/debug/history/data.ts';
import { getAt } from '../../../engine/project/edits/paths.ts';
import type { Topics } from '../../../engine/protocol/table.ts';
import type { Status } from '../../../engine/protocol/world-shapes.ts';
import type { Graph } from '../../../engine/schedule/graph.ts';
import { useWhy } from '../debugger/debugger.ts';
import { currentDocument, useProject } from '../project/project.ts';
import { useQuery } from '../debugger/query.ts';
import { useSelection } from '../entities/selection.ts';
import { pathIn } from '../../../engine/lessons/document-path.ts';
import type { Check, CheckOn, NumberRange } from '../../../engine/lessons/format.ts';
import { hasChangedSince } from '../experiments/changed-since.ts';
import { resultOf, useTests } from '../experiments/tests.ts';
import { type ExperimentSpec, listed, type TestSpec } from '../../../engine/experiments/specs.ts';
import { isReadingOf, openLinks } from '../debugger/chain.ts';
import { useResults } from '../experiments/results.ts';
import { useExported } from '../project/exported.ts';
import { useOpenedRun } from '../world/loader.ts';
import { findingsNow, type Verdict } from './trial-runs.ts';

/** Gives the world's latest answer, or undefined until there is one. */
export type Ask = <Name extends keyof Topics>(
  name: Name,
  request: Topics[Name]['request'],
) => Topics[Name]['answer'] | undefined;

/** Two searches are compared by their counts and this many of their entities. */
const COMPARED = 500;

const within = (value: number, { least = -Infinity, most = Infinity }: NumberRange = {}) =>
  value >= least && value <= most;
/** What a check leaves out can be anything. */
const agrees = <T>(wanted: T | undefined, actual: T) => wanted === undefined || wanted === actual;

/** Looks at the project, the editor and the world as they are now. */
export function judge(check: Check, ask: Ask): Verdict {
  switch (check.on) {
    case 'query':
      return judgeQuery(check, ask('matches', { query: check.query, first: 0, count: 0 }));
    case 'project':
      return { holds: projectIs(check) };
    case 'world': {
      const status = ask('status', null);
      return { holds: status !== undefined && worldIs(check, status) };
    }
    case 'timeline': {
      const now = ask('timeline', null);
      return { holds: !!now && agrees(check.past, now.inPast) && agrees(check.after, now.moment?.system) };
    }
    case 'pending': {
      const count = ask('pending', null)?.changeCount;
      return { holds: count !== undefined && within(count, check.count) };
    }
    case 'system': {
      const graph = ask('graph', null)?.graph;
      return { holds: graph !== undefined && systemIs(check, graph) };
    }
    case 'schedule': {
      const graph = ask('graph', null)?.graph;
      const holds = !!graph && within(graph.cycles.length, check.cycles);
      return { holds: holds && within(graph.ambiguities.length, check.ambiguities) };
    }
    case 'matches': {
      const count = own(ask('systemLoads', null) ?? {}, check.system)?.entities;
      return count === undefined ? { holds: false } : countIs(count, check.count);
    }
    case 'timing': {
      const milliseconds = own(ask('systemLoads', null) ?? {}, check.system)?.mean;
      return { holds: milliseconds !== undefined, milliseconds };
    }
    case 'tests':
      return judgeTests(check.specs ?? []);
    case 'selection':
      return { holds: useSelection.getState().subjects.some(({ name }) => name === check.name) };
    case 'search':
      return { holds: findsTheSame(useQuery.getState().text, check.query, ask) };
    case 'why':
      return { holds: isAsked(check) };
    case 'run': {
      const findings = findingsNow();
      return (
        findings?.verdicts.get(check) ?? { holds: false, untried: true, reading: findings ? undefined : 'trying it…' }
      );
    }
    case 'experiment': {
      const all = listed(useProject.getState().snapshot.document, 'experiments');
      return { holds: all.some(({ spec, fault }) => !fault && experimentIs(check, spec)) };
    }
    case 'export': {
      const { snapshot } = useExported.getState();
      return { holds: snapshot !== undefined && !hasChangedSince(snapshot) };
    }
  }
}

function isAsked({ entity, field, causes }: CheckOn<'why'>): boolean {
  const { subject, opened } = useWhy.getState();
  if (subject?.ref !== entity || !agrees(field, subject.path)) return false;
  const isFollowed = (cause: string) => openLinks().some(({ reading }) => isReadingOf(reading, cause));
  return causes === undefined || (opened !== undefined && causes.every(isFollowed));
}

/** A field may be varied in an entity, in a config or by a scale, and measured in many ways. Any of them counts. */
function experimentIs({ varies, measures, ran, opened }: CheckOn<'experiment'>, spec: ExperimentSpec): boolean {
  const mention = (texts: readonly string[], field?: string) => !field || texts.some((text) => text.includes(field));
  const fits = (each: Pick<ExperimentSpec, 'vary' | 'measures'>) =>
    mention(Object.keys(each.vary ?? {}), varies) && mention(each.measures ?? [], measures);
  const results = useResults.getState().byName.get(spec.name);
  const hasRun = results !== undefined && results.isComplete && results.failures.size === 0 && fits(results.sweep.spec);
  return fits(spec) && agrees(ran, hasRun) && agrees(opened, useOpenedRun.getState().run !== undefined);
}

/** Only results for the project as it is now count. */
function judgeTests(specs: readonly TestSpec[]): Verdict {
  const results = specs.flatMap((spec) => resultOf(useTests.getState(), spec) ?? []);
  const fresh = results.filter(({ snapshot }) => !hasChangedSince(snapshot));
  const passed = fresh.filter(({ failed, refusal }) => !failed && !refusal).length;
  const waiting = specs.length - fresh.length;
  const reading = waiting > 0 ? `${waiting} of ${specs.length} not run yet` : `${passed} of ${specs.length} tests pass`;
  return { holds: passed === specs.length, reading: fresh.length > 0 ? reading : undefined };
}

/** A query that names what the world lacks has a fault, and never holds. */
function judgeQuery({ count, role }: CheckOn<'query'>, answer: Topics['matches']['answer'] | undefined): Verdict {
  if (!answer || 'fault' in answer) return { holds: false };
  if (answer.holds !== undefined) return { holds: answer.holds };
  return count || role === 'reading' ? countIs(answer.total, count ?? { least: 1 }) : { holds: answer.total > 0 };
}

function countIs(count: number, range: NumberRange): Verdict {
  // Where something is to go, how many are left tells the learner nothing.
  if (range.most === 0) return { holds: count === 0 };
  return {
    holds: within(count, range),
    reading: `${count.toLocaleString('en')} ${count === 1 ? 'entity' : 'entities'} now`,
  };
}

function projectIs(check: CheckOn<'project'>): boolean {
  const document = currentDocument();
  const value = getAt(document, pathIn(document, check.path));
  if (value === undefined || check.exists === false) return value === undefined && check.exists === false;
  if (check.is !== undefined && !sameData(value, check.is)) return false;
  return !check.within || (typeof value === 'number' && within(value, check.within));
}

function worldIs(check: CheckOn<'world'>, { mode, tick, error, faults }: Status): boolean {
  return (
    (check.mode === 'running' ? mode !== 'stopped' : agrees(check.mode, mode)) &&
    within(tick, check.tick) &&
    agrees(check.sound, !error && faults.length === 0) &&
    (check.error === undefined || error?.message.includes(check.error) === true)
  );
}

function systemIs(
  { name, enabled, before, beside, alone }: CheckOn<'system'>,
  { systems, phases, edges }: Graph,
): boolean {
  const system = systems.find((other) => other.name === name);
  if (!system || !agrees(enabled, system.enabled)) return false;
  const stage = phases[system.phase]?.find((names) => names.includes(name)) ?? [];
  if (!agrees(alone, stage.length < 2)) return false;
  const later = new Set(edges.filter(({ from }) => from === name).map(({ to }) => to));
  for (const reached of later) for (const { from, to } of edges) if (from === reached) later.add(to);
  return (beside === undefined || stage.includes(beside)) && (before === undefined || later.has(before));
}

function findsTheSame(typed: string, wanted: string, ask: Ask): boolean {
  const found = (query: string) => {
    const answer = ask('matches', { query, first: 0, count: COMPARED });
    return answer && 'rows' in answer && [answer.total, answer.holds, ...answer.rows.map(({ ref }) => ref).sort()];
  };
  const ours = found(wanted);
  const theirs = typed.trim() !== '' && found(typed);
  return !!ours && sameData(ours, theirs);
}
