import { statSync } from 'node:fs';
import { UsageError } from '../core/errors.ts';
import type { Difference } from '../debug/history/diff.ts';
import { PartingSearch } from '../debug/history/parting.ts';
import { openRecordedRun } from '../host/recorded-run.ts';
import { runInZip } from '../host/run-in-zip.ts';
import { ProjectError } from '../project/fault.ts';
import { faultOf } from '../project/scripts/script-faults.ts';
import { CallError, type Subcommand } from './command.ts';
import { readRecordingFile } from './recordings.ts';

export const diff: Subcommand = {
  usage: 'diff A B',
  summary: 'Replays two recordings, and prints the first tick, system and value at which they part.',
  operands: ['A', 'B'],
  run({ operands }) {
    for (const path of operands)
      if (!statSync(path, { throwIfNoEntry: false })?.isFile())
        throw new CallError(`There is no file ${path}. A recording is a zip.`);
    const runs = operands.map(replayed);
    const search = new PartingSearch(runs[0]!.recording, runs[1]!.recording);
    if (search.first > search.last) {
      const spans = runs.map(({ name, recording }) => `${name} has ${recording.first} to ${recording.last}`);
      throw new UsageError(`The recordings have no tick in common: ${spans.join(', and ')}.`);
    }
    search.work(Infinity);
    search.cursors.forEach(({ divergence }, side) => {
      if (!divergence) return;
      const { tick, differences } = divergence;
      throw new UsageError(
        `${operands[side]} does not replay as it was recorded, by tick ${tick}. ${differences.join(' ')}\n${OUTSIDE}`,
      );
    });
    const { first, last, given, parting } = search;
    const result = {
      from: first,
      to: last,
      given: given.map(({ tick, ...difference }) => ({ tick, ...printed(difference) })),
      parting: parting
        ? {
            tick: parting.at.tick,
            by: parting.by?.name,
            total: parting.differences.total,
            values: parting.differences.list.map(printed),
          }
        : null,
    };
    process.stdout.write(`${JSON.stringify(result, null, 2)}\n`);
    const odd = runs.filter(({ endsOtherwise }) => endsOtherwise).map(({ name }) => name);
    if (odd.length > 0)
      throw new UsageError(`The replay of ${odd.join(' and ')} did not end as the play did.\n${OUTSIDE}`);
  },
};

const OUTSIDE =
  'A script may keep state in a module variable, or use the date or something else from outside the world.';

function replayed(path: string) {
  try {
    const run = openRecordedRun(path, runInZip(readRecordingFile(path)));
    while (!run.isReady) run.work(Infinity);
    return run;
  } catch (error) {
    const { message } = error instanceof ProjectError ? error : new ProjectError([faultOf(error)]);
    throw new UsageError(`${path}: ${message}`);
  }
}

/** What only one of the two has is true there, and false in the other. */
function printed({ ref: entity, kind, subject: field, from, to }: Difference) {
  if (kind === 'changed') return { entity, field, a: from, b: to };
  const inB = kind === 'spawned' || kind === 'added';
  return { entity, field, a: !inB, b: inB };
}
