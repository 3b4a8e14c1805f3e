// Follows a chain of causes through a recording, one step at a time.
import type { Json } from '../../core/json.ts';
import { type Scope, WRITE } from '../../core/scope.ts';
import type { World } from '../../schedule/world.ts';
import { sameData } from '../history/data.ts';
import type { Playhead } from '../history/playhead.ts';
import type { Recording } from '../history/recording.ts';
import { Replica } from '../history/replica.ts';
import { compareInstants, type Instant, type Segment } from '../history/segment.ts';
import { parsePath } from '../query/parse.ts';
import { type Author, instantOfWrite, USER } from '../write-log.ts';
import { NO_CONTEXT } from './context.ts';
import { lastBefore } from './explain-run.ts';
import type { Hooks } from './hooks.ts';
import { type Question, startOf, type CauseStep, type CauseSubject } from './steps.ts';
import { Tracer } from './tracer.ts';

export interface Traced {
  /** None where nothing that is recorded had changed the subject. */
  readonly steps: readonly CauseStep[];
  /** Given in place of steps, where this tick does not run again as it did. */
  readonly strayedAt?: number;
}

/** Causes mostly lie this many ticks back or fewer, so the replay keeps a way back to there. */
const NEAR = 3;

interface Tracing {
  traces(scope: Scope): boolean;
  /** The entities whose turns are traced, if not all. */
  readonly focus?: readonly string[];
}

const ownTurn = (subject: CauseSubject) => ('event' in subject || subject.ref === undefined ? [] : [subject.ref]);

interface Stretch extends Traced {
  readonly first: Json;
  readonly last: Json;
}

export class Inquiry {
  private tracer!: Tracer;
  private readonly replica: Replica;
  private wayBack?: { readonly head: Playhead; readonly version: number; readonly tick: number; restore(): void };

  /** `make` gives a world for a segment, whose scripts call the hooks. */
  constructor(
    private readonly recording: Recording,
    make: (segment: Segment, hooks: Hooks) => World,
  ) {
    this.replica = new Replica((segment) => {
      this.tracer = new Tracer((hooks) => make(segment, hooks));
      return this.tracer.world;
    });
  }

  /** Each write of one run, which the list of changes shows as one. */
  writesOf(subject: CauseSubject, at: Instant, by: Author): Traced {
    const isMeant = (step: CauseStep) =>
      step.by.kind === by.kind && step.by.name === by.name && compareInstants(step.at, at) === 0;
    return this.trace(
      subject,
      at.tick,
      ({ name }) => name === by.name,
      (steps) => steps.filter(isMeant),
    );
  }

  /** The last change before a point. It yields after each stretch of history, with how far back it has come. */
  *causeOf({ subject, before, by }: Question): Generator<number, Traced> {
    const { segments } = this.recording;
    const own = this.recording.segmentAt({ tick: before.tick, moment: 1 });
    const isReader = (scope: Scope) => scope.name === by && this.mayWrite(scope, subject);
    const last = (steps: readonly CauseStep[]) => [lastBefore(steps, before) ?? []].flat();
    const near = this.trace(subject, before.tick, isReader, last, NEAR);
    let [found] = near.steps;
    let stretch = near;
    for (let index = segments.indexOf(own); !found && index >= 0 && stretch.strayedAt === undefined; index--) {
      const segment = segments[index]!;
      const later = stretch;
      yield segment.start.time.tick;
      stretch = this.replay(segment, subject, 0, Math.min(before.tick - 1, segment.end?.time.tick ?? Infinity));
      found = lastBefore(stretch.steps, before);
      // Between two segments, an edit of the project may have changed it.
      if (segment !== own && !sameData(stretch.last, later.first) && stretch.strayedAt === undefined) {
        const { tick } = segment.end!.time;
        const edit = { at: { tick }, point: startOf(tick), by: USER, from: stretch.last, to: later.first };
        return { steps: [{ ...NO_CONTEXT, ...edit }] };
      }
    }
    if (stretch.strayedAt !== undefined || !found) return { steps: [], strayedAt: stretch.strayedAt };
    if (found.earlier) return yield* this.causeOf(found.earlier);
    if (found.line || found.by.kind === 'user') return { steps: [found] };
    const { name } = found.by;
    const traces = (scope: Scope) => scope.name === name || isReader(scope);
    return this.trace(subject, found.point.tick, traces, last);
  }

  /** Most writes are made in their own entity's turn, so it traces more only where the steps that it `picks` need that. */
  private trace(
    subject: CauseSubject,
    tick: number,
    traces: Tracing['traces'],
    picks: (steps: readonly CauseStep[]) => CauseStep[],
    ticks = 1,
  ): Stretch {
    const segment = this.recording.segmentAt({ tick, moment: 1 });
    let focus: readonly string[] | undefined = ownTurn(subject);
    for (;;) {
      const stretch = this.replay(segment, subject, tick - ticks, tick, { traces, focus });
      const steps = picks(stretch.steps);
      if (!focus || !steps.some(({ isPartial }) => isPartial)) return { ...stretch, steps };
      const wider: Set<string> = new Set([...focus, ...steps.flatMap(({ turn }) => turn ?? [])]);
      focus = wider.size > focus.length ? [...wider] : undefined;
    }
  }

  /** Watches from the end of one tick to the end of another, which alone is traced. */
  private replay(segment: Segment, subject: CauseSubject, from: number, to: number, tracing?: Tracing): Stretch {
    const head = this.headAt(segment, from, to - NEAR);
    const { tracer } = this;
    const [watch] = tracer.watch([subject]);
    const first = watch!.value;
    tracer.traces = (scope) => {
      if (!tracing || head.world.clock.time.tick !== to) return false;
      tracer.focus = tracing.focus && new Set(tracing.focus.map((ref) => tracer.labels.find(ref)));
      return tracing.traces(scope);
    };
    tracer.now = (by) => instantOfWrite(head.instant, by);
    head.listener = { afterTick: () => tracer.rest(), afterAction: () => tracer.lookOutside() };
    head.runTo({ tick: to });
    head.listener = undefined;
    tracer.traces = () => false;
    tracer.watch([]);
    return {
      steps: head.strayedAt === undefined ? watch!.steps : [],
      strayedAt: head.strayedAt,
      first,
      last: watch!.value,
    };
  }

  /** A head after the tick `from`, or at the segment's start. On its way it may keep a way back to `wayBackAt`. */
  private headAt(segment: Segment, from: number, wayBackAt: number): Playhead {
    const start = segment.start.time.tick;
    const { wayBack } = this;
    if (
      wayBack?.head.segment === segment &&
      wayBack.version === segment.version &&
      wayBack.tick <= from &&
      wayBack.head.strayedAt === undefined
    ) {
      wayBack.head.abandon();
      wayBack.restore();
      wayBack.head.runTo({ tick: from });
      return wayBack.head;
    }
    const head = this.replica.open(segment);
    this.wayBack = undefined;
    if (from <= start) return head;
    head.runTo({ tick: Math.min(from, wayBackAt) });
    if (!head.midTick)
      this.wayBack = { head, version: segment.version, tick: head.instant.tick, restore: head.bookmark() };
    head.runTo({ tick: from });
    return head;
  }

  private mayWrite(scope: Scope, subject: CauseSubject): boolean {
    const name = 'event' in subject ? subject.event : subject.path && parsePath(subject.path)[0]!.text;
    const definition = this.tracer.state.storage.registry.byName.get(name ?? '');
    return !definition || scope.may(WRITE, definition);
  }
}
