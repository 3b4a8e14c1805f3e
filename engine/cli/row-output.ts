import { appendFileSync, existsSync, readFileSync, truncateSync } from 'node:fs';
import { UsageError } from '../core/errors.ts';
import { type RowFormat, rowsDone, type RowWriter, writerOf } from '../experiments/row-text.ts';
import type { RunRow, Sweep } from '../experiments/sweep.ts';
import { CallError } from './command.ts';

/** Writes a sweep's rows as they come, to standard output or to a file. */
export class RowOutput {
  /** The rows so far, with those that an earlier output held. */
  count = 0;
  failed = 0;
  private readonly writer: RowWriter;
  private readonly path?: string;
  private readonly total: number;

  /** A file that holds something is never written over. With `resume`, its whole rows stay and the next come after them. */
  constructor(sweep: Sweep, runs: readonly number[], format: RowFormat, to: { path?: string; resume: boolean }) {
    const { path, resume } = to;
    this.writer = writerOf(sweep, format);
    this.path = path;
    this.total = runs.length;
    if (resume && path === undefined) throw new CallError('--resume needs the file to go on with: --out FILE.');
    const text = path !== undefined && existsSync(path) ? readFileSync(path, 'utf8') : '';
    if (text !== '' && !resume)
      throw new CallError(`${path} is there already. Add --resume to go on with it, or delete it to start again.`);
    const length = text === '' ? 0 : this.keep(text, sweep, runs);
    if (length === 0) this.write(this.writer.start);
  }

  add(row: RunRow): void {
    this.count++;
    this.write(this.writer.row(row, this.count === this.total));
    if (row.error) this.failed++;
  }

  end(): void {
    this.write(this.writer.end);
  }

  /** Cuts the file back to its last whole row. Gives the length of what is left. */
  private keep(text: string, sweep: Sweep, runs: readonly number[]): number {
    try {
      const { count, failed, length } = rowsDone(text, sweep, runs, this.writer);
      this.count = count;
      this.failed = failed;
      truncateSync(this.path!, Buffer.byteLength(text.slice(0, length)));
      return length;
    } catch (error) {
      throw error instanceof UsageError ? new CallError(`${this.path}: ${error.message}`) : error;
    }
  }

  private write(text: string): void {
    if (this.path === undefined) process.stdout.write(text);
    else appendFileSync(this.path, text);
  }
}
