import { writeFileSync } from 'node:fs';
import { counted } from '../core/counted.ts';
import { describe } from '../core/errors.ts';
import { suggest } from '../core/nearest.ts';
import type { Job } from '../experiments/jobs.ts';
import { playAt } from '../experiments/recording-input.ts';
import { holdsOtherData, type Listed, listed, type TestSpec } from '../experiments/specs.ts';
import { Sweep } from '../experiments/sweep.ts';
import { SpecError } from '../experiments/variant.ts';
import { failureText, runTest } from '../experiments/verdict.ts';
import { type Fault, ProjectError } from '../project/fault.ts';
import { locate } from '../project/text/locate.ts';
import { CallError, type Subcommand } from './command.ts';
import { JOB_OPTIONS, withJobs } from './jobs.ts';
import { junitOf, type JunitCase } from './junit.ts';
import { outputFile } from './output-file.ts';
import { type ProjectOnDisk, readProject } from './read-project.ts';
import { recordingsOf } from './recordings.ts';

export const test: Subcommand = {
  usage: 'test DIR [NAME] [--junit FILE]',
  summary: "Runs the project's tests, or the one named, and says of each that fails the seed, the tick and the system.",
  operands: ['DIR', '[NAME]'],
  options: { junit: { value: 'FILE', help: 'Also write the results to this file, as JUnit XML.' }, ...JOB_OPTIONS },
  async run(call) {
    const project = await readProject(call.operands[0]!);
    const { document } = project;
    const all = listed(document, 'tests');
    const only = call.operands[1];
    const names = all.map(({ name }) => name);
    if (only !== undefined && !names.includes(only))
      throw new CallError(`The project has no test ${describe(only)}.${suggest(only, names)}`);

    const junit = outputFile(call, 'junit');
    const results: JunitCase[] = [];
    await withJobs(call, project, async (jobs) => {
      for (const [index, entry] of all.entries()) {
        if (only !== undefined && entry.name !== only) continue;
        const started = performance.now();
        const result = { name: entry.name, ...(await resultOf(entry, index, project, jobs)) };
        results.push({ ...result, seconds: (performance.now() - started) / 1000 });
        process.stdout.write(result.why ? `FAIL  ${result.name}\n      ${result.why}\n` : `ok    ${result.name}\n`);
      }
    });
    if (junit !== undefined) writeFileSync(junit, junitOf(document.name ?? 'Orrery', results));

    const faults = results.flatMap(({ fault }) => fault ?? []);
    const summary = `${counted(results.length, 'test')}, ${faults.length} failed.\n`;
    const none = holdsOtherData(document, 'tests') ? 'Its "tests" is not a list of tests, and was passed over.' : '';
    process.stderr.write(results.length > 0 ? summary : `${`The project has no tests. ${none}`.trim()}\n`);
    if (faults.length > 0) throw new ProjectError(faults);
  },
};

type Judged = Omit<JunitCase, 'name' | 'seconds'>;

async function resultOf(entry: Listed<TestSpec>, index: number, project: ProjectOnDisk, jobs: Job[]): Promise<Judged> {
  const { name, spec, fault } = entry;
  const placed = (message: string, { path = [], place }: Partial<Fault> = {}) =>
    locate(project.text, [{ message, path: ['tests', index, ...path], place }])[0]!;
  const unfit = (found: Fault): Judged => ({
    why: `It cannot run. ${found.message}`,
    fault: placed(`The test ${describe(name)} cannot run. ${found.message}`, found),
    couldNotRun: true,
  });
  if (fault) return unfit(fault);
  try {
    const play = await playAt(spec.recording, recordingsOf(project));
    const failed = await runTest(new Sweep(project.document, spec, play), jobs);
    if (!failed) return {};
    const why = failureText(failed);
    return { why, fault: placed(`The test ${JSON.stringify(name)} failed with ${why}`) };
  } catch (error) {
    if (error instanceof SpecError) return unfit(error.fault);
    if (!(error instanceof ProjectError)) throw error;
    const { message, place } = locate(project.text, error.faults)[0]!;
    return unfit({ message, place });
  }
}
