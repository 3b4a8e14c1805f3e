import type { Status } from '../../protocol/world-shapes.ts';
import { TapeSession } from '../past/tape-session.ts';
import type { Taping } from './write-tape.ts';

/** A recording from a file. It opens at its end. */
export class FileSession extends TapeSession {
  constructor({ tape, engine, problems }: Taping) {
    super(tape, engine);
    for (const problem of problems) this.log.add('warn', problem);
  }

  override get status(): Status {
    return { ...super.status, taped: 'file' };
  }

  /** At the end, it starts over. */
  override play(): void {
    if (!this.past) this.seek({ tick: this.tape.firstTick });
    super.play();
  }

  /** A file is kept whole, whatever the budget. */
  override setBudget(): void {}
}
