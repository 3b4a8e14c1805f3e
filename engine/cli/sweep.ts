import { counted } from '../core/counted.ts';
import { describe, UsageError } from '../core/errors.ts';
import { suggest } from '../core/nearest.ts';
import type { Job } from '../experiments/jobs.ts';
import { playAt } from '../experiments/recording-input.ts';
import { ROW_FORMATS, type RowFormat, rowsText } from '../experiments/row-text.ts';
import { findLeast, mostSearchRuns } from '../experiments/search.ts';
import { listed } from '../experiments/specs.ts';
import { type RunRow, Sweep, type SweepSpec } from '../experiments/sweep.ts';
import { typedText } from '../experiments/values.ts';
import { SpecError } from '../experiments/variant.ts';
import { ProjectError } from '../project/fault.ts';
import { viewScene } from '../project/scenes.ts';
import { locate } from '../project/text/locate.ts';
import { type Call, CallError, type Subcommand } from './command.ts';
import { JOB_OPTIONS, withJobs } from './jobs.ts';
import { outputFile } from './output-file.ts';
import { ProgressLine } from './progress.ts';
import { type ProjectOnDisk, readProject } from './read-project.ts';
import { recordingFile, recordingsOf } from './recordings.ts';
import { RowOutput } from './row-output.ts';
import { SET_OPTION, targetsIn } from './sweep-options.ts';

export const sweep: Subcommand = {
  usage: 'sweep DIR [NAME] --ticks N --vary TARGET=A,B,C --seeds N --measure M',
  summary: "Runs each combination of some values, or the project's experiment NAME, and prints a row for each run.",
  operands: ['DIR', '[NAME]'],
  options: {
    ticks: { value: 'N', help: 'The most ticks of one run, each one steady step long.' },
    vary: { value: 'TARGET=A,B,C', help: 'The values to try: a list, or a range such as 5..9:0.5. May be repeated.' },
    seeds: { value: 'N', help: "Run each combination with the seeds 1 to N, in place of the project's seed." },
    measure: { value: 'M', help: "Such as Battle.leaks, hero:Health.current or 'count(Fish)'. May be repeated." },
    until: { value: 'QUERY', help: 'End a run after the first tick in which this holds.' },
    least: { value: 'QUERY', help: 'Search for the first value at which this holds at the end of every run.' },
    ...SET_OPTION,
    scene: { value: 'NAME', help: 'Start with this scene in place of the main one.' },
    recording: { value: 'FILE', help: 'Take the input from this recording.' },
    ...JOB_OPTIONS,
    shard: { value: 'I/N', help: 'Make only every Nth run, starting with run I.' },
    format: { value: 'csv|json', help: 'JSON unless given, or unless the name of the output ends in .csv.' },
    out: { value: 'FILE', help: 'Write the rows to this new file.' },
    resume: { help: 'Keep the rows that the file of --out holds, and make only the other runs.' },
  },
  async run(call) {
    const format = formatOf(call);
    const shard = shardOf(call);
    const project = await readProject(call.operands[0]!);
    const { spec, index } = specOf(call, project);
    try {
      const file = call.text('recording');
      const play = await playAt(
        file ?? spec.recording,
        file === undefined ? recordingsOf(project) : recordingFile(file),
      );
      const planned = new Sweep(project.document, spec, play);
      await withJobs(call, project, async (jobs) => {
        await planned.check(jobs[0]!);
        if (spec.least === undefined) await runAll(call, planned, planned.runs(...shard), jobs, format);
        else await search(call, planned, jobs, format);
      });
    } catch (error) {
      if (error instanceof ProjectError) throw new ProjectError(locate(project.text, error.faults));
      if (!(error instanceof SpecError)) throw error;
      const { message, path = [] } = error.fault;
      const isSaved = index !== undefined && !call.has(path[0] === 'measures' ? 'measure' : String(path[0]));
      if (!isSaved) throw new CallError(message);
      throw new ProjectError(locate(project.text, [{ message, path: ['experiments', index, ...path] }]));
    }
  },
};

/** The saved experiment, if one is named, with what the options say in place of what it says. */
function specOf(call: Call, { document, text }: ProjectOnDisk): { spec: SweepSpec; index?: number } {
  const name = call.operands[1];
  const all = listed(document, 'experiments');
  const index = all.findIndex((each) => each.name === name);
  if (name !== undefined && index < 0) {
    const names = all.map((each) => each.name);
    throw new CallError(`The project has no experiment ${describe(name)}.${suggest(name, names)}`);
  }
  const { spec: saved, fault } = all[index] ?? {};
  if (fault) throw new ProjectError(locate(text, [{ ...fault, path: ['experiments', index, ...fault.path!] }]));
  const scene = call.text('scene') ?? saved?.scene;
  const namesTargets = call.has('set') || call.has('vary');
  const view = namesTargets ? viewScene(document, scene) : document;
  const spec = {
    ...saved,
    scene,
    ticks: call.integer('ticks', { min: 0 }) ?? saved?.ticks,
    seeds: call.integer('seeds', { min: 1 }) ?? saved?.seeds,
    until: call.text('until') ?? saved?.until,
    least: call.text('least') ?? saved?.least,
    ...targetsIn(call, view, saved),
    measures: [...(saved?.measures ?? []), ...call.all('measure')],
  };
  if (!saved && spec.ticks === undefined && !call.has('recording')) throw new CallError('--ticks is missing.');
  return { spec, index: saved && index };
}

function formatOf(call: Call): RowFormat {
  const asked = call.text('format') ?? (call.text('out')?.toLowerCase().endsWith('.csv') ? 'csv' : 'json');
  const format = ROW_FORMATS.find((each) => each === asked);
  if (!format) throw new CallError(`--format must be csv or json, not ${describe(asked)}.`);
  return format;
}

function shardOf(call: Call): [shard: number, shards: number] {
  const text = call.text('shard') ?? '1/1';
  const [, shard, shards] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (!(shard! >= 1 && shard! <= shards!))
    throw new CallError(`--shard must be I/N, with I from 1 to N, not ${describe(text)}.`);
  return [shard!, shards!];
}

async function runAll(call: Call, planned: Sweep, runs: number[], jobs: Job[], format: RowFormat): Promise<void> {
  const output = new RowOutput(planned, runs, format, { path: outputFile(call, 'out'), resume: call.has('resume') });
  const progress = new ProgressLine(runs.length, output.count);
  let firstError: string | undefined;
  await planned.run(jobs, runs.slice(output.count), (row) => {
    if (row.error) firstError ??= `Run ${row.run}: ${row.error}`;
    progress.around(() => output.add(row));
  });
  progress.end();
  output.end();
  if (output.failed === 0) return;
  const count = `${output.failed} of ${counted(runs.length, 'run')} failed.`;
  throw new UsageError(firstError ? `${count}\n${firstError}` : count);
}

async function search(call: Call, planned: Sweep, jobs: Job[], format: RowFormat): Promise<void> {
  const other = ['shard', 'out', 'resume'].find((option) => call.has(option));
  if (other) throw new CallError(`A search chooses each run by those before it, so it takes no --${other}.`);
  const rows: RunRow[] = [];
  const progress = new ProgressLine(mostSearchRuns(planned));
  const least = await findLeast(planned, jobs, (row) => progress.around(() => rows.push(row)));
  progress.end();
  rows.sort((a, b) => a.run - b.run);
  const runs = rowsText(planned, rows, format);
  process.stdout.write(
    format === 'csv' ? runs : `{ "least": ${JSON.stringify(least ?? null)}, "runs": ${runs.trim()} }\n`,
  );
  const { target } = planned.variables[0]!;
  const answer =
    least === undefined ? `none of the values of ${target} tried` : `${target} = ${typedText(least)} first`;
  process.stderr.write(`${planned.spec.least} holds for ${answer}.\n`);
  const failed = rows.find(({ error }) => error);
  if (failed) throw new UsageError(`A run that failed counts as not holding.\nRun ${failed.run}: ${failed.error}`);
}
