import type { Hit } from '../../debug/breakpoints.ts';
import type { Condition } from '../../debug/conditions.ts';
import type { Catalogue } from '../../debug/query/compile.ts';
import { orFault } from '../../host/answers/answer-types.ts';
import type { Mirror } from '../tape/mirror.ts';
import { type TapeDetector, detectorOn, type TapeFinding } from './detectors.ts';

/** Moves a mirror along its tape one moment at a time, and tests some conditions on what each changed. */
export class TapeWatcher {
  private detectors: (TapeDetector | undefined)[] = [];
  /** Where the cursor stood, and what shape the tape had, when the detectors last looked. */
  private position = NaN;
  private shape = NaN;

  constructor(
    private readonly mirror: Mirror,
    private readonly conditions: readonly Condition[],
    private readonly catalogue: Catalogue,
  ) {}

  /** A condition that holds where the mirror stands. Nobody is known to have brought it about. */
  initial(): Hit | undefined {
    this.prepare();
    return this.hitOf(this.detectors.map((detector) => detector?.initial?.()));
  }

  /** Goes to `position`, or stops just after the first moment in which a condition comes true. */
  runTo(position: number): Hit | undefined {
    const { cursor, tape } = this.mirror;
    if (this.conditions.length === 0 || cursor.position < tape.start)
      cursor.goTo(this.conditions.length === 0 ? position : tape.start);
    while (cursor.position < position) {
      this.prepare();
      const moment = tape.momentTo(cursor.position + 1)!;
      const looks = this.detectors.map((detector) => detector?.look(moment));
      cursor.goTo((this.position = cursor.position + 1));
      const hit = this.hitOf(looks.map((finish) => finish?.()));
      if (hit) return { ...hit, by: moment.by };
    }
    return undefined;
  }

  private prepare(): void {
    const { mirror, catalogue } = this;
    if (this.position === mirror.cursor.position && this.shape === mirror.tape.shape) return;
    this.position = mirror.cursor.position;
    this.shape = mirror.tape.shape;
    mirror.update();
    this.detectors = this.conditions.map((condition) => orFault(() => detectorOn(condition, mirror, catalogue)).value);
  }

  private hitOf(findings: readonly (TapeFinding | undefined)[]): Hit | undefined {
    const condition = findings.findIndex(Boolean);
    if (condition < 0) return undefined;
    const { ref, text } = findings[condition]!;
    const { tape, cursor } = this.mirror;
    return { condition, at: tape.instantAt(cursor.position), ref, text: ref ? `${ref} ${text}` : text };
  }
}
