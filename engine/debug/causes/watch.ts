import type { Json } from '../../core/json.ts';
import type { World } from '../../schedule/world.ts';
import { type Probe, probeOf } from '../probe.ts';
import { QueryError } from '../query/tokens.ts';
import type { CauseStep, CauseSubject, EventRef, Question, ReplayPoint } from './steps.ts';

type Signal = Pick<Probe, 'exact' | 'json'>;

/** Keeps an eye on one subject of one world, and holds its changes. */
export class SubjectWatch {
  readonly steps: CauseStep[] = [];
  private signal?: Signal;
  private exact: unknown;
  /** As of the latest look. */
  value: Json;
  /** How many definitions the world had when the subject was last looked for. */
  private known = 0;

  constructor(
    private readonly world: World,
    readonly subject: CauseSubject,
  ) {
    this.signal = signalOf(world, subject);
    this.exact = this.signal?.exact();
    this.value = this.signal?.json() ?? null;
  }

  /** Gives the old and the new value, if they differ since the last call. */
  look(): { from: Json; to: Json } | undefined {
    // A world knows of a built-in only once it is used.
    const signal = (this.signal ??= this.meet());
    const exact = signal?.exact();
    if (Object.is(exact, this.exact)) return undefined;
    const from = this.value;
    this.exact = exact;
    this.value = signal!.json();
    return { from, to: this.value };
  }

  /**
   * An event that appears as a tick starts was emitted for it, in the one before. `firstSerial` is that of the first
   * event that the tick published.
   */
  earlierThan(point: ReplayPoint, firstSerial: number): Question | undefined {
    const { subject } = this;
    if (!('event' in subject) || subject.serial === undefined || point.span > 0) return undefined;
    const published = queueOf(this.world, subject.event)?.current ?? [];
    const waiting = published.filter(({ serial }) => serial >= firstSerial && serial < subject.serial!).length;
    return { subject: { event: subject.event, waiting }, before: point };
  }

  private meet(): Signal | undefined {
    const { size } = this.world.state.storage.registry.byName;
    if (size === this.known) return undefined;
    this.known = size;
    return signalOf(this.world, this.subject);
  }
}

function signalOf(world: World, subject: CauseSubject): Signal | undefined {
  if ('event' in subject) return eventSignal(world, subject);
  try {
    return probeOf(world.state.storage, subject);
  } catch (error) {
    if (error instanceof QueryError) return undefined;
    throw error;
  }
}

/** Whether the event has been emitted. */
function eventSignal(world: World, { event, serial, waiting }: EventRef): Signal {
  const { events } = world.state;
  const exact = () =>
    serial === undefined ? (queueOf(world, event)?.next.length ?? 0) > waiting! : events.serial > serial;
  return { exact, json: exact };
}

function queueOf({ state }: World, name: string) {
  const event = state.storage.registry.byName.get(name);
  return event?.kind === 'event' ? state.events.queues.get(event) : undefined;
}
