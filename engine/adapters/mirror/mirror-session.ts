import { UsageError } from '../../core/errors.ts';
import type { Action } from '../../debug/actions.ts';
import type { EntityRef } from '../../debug/entities.ts';
import { probeOf } from '../../debug/probe.ts';
import { type Author, GAME, USER } from '../../debug/write-log.ts';
import { type Answers, type Feed, orFault } from '../../host/answers/answer-types.ts';
import { windowOf } from '../../host/answers/writes.ts';
import type { Lacks } from '../../protocol/world-shapes.ts';
import { system } from '../../schedule/system.ts';
import { GAME_LACKS } from '../game-lacks.ts';
import { GameSession } from '../game-session.ts';
import { EntityLog } from './entity-log.ts';
import type { GameMirror } from './mirror.ts';
import { writeBack } from './write-back.ts';

/** Milliseconds between looks at the game while it plays and while it is paused, and how many each may take. */
const LOOK = { playing: 30, paused: 250, work: 3 };
const MOST_WATCHED = 16;
/** Milliseconds after which an entity that nobody has asked about may lose its log to another. */
const WATCH_LIFE = 2000;

/** Another engine's world, served through its mirror. If the game hands over its systems, the mirror's ticks run them. */
export class MirrorSession extends GameSession {
  protected readonly lacks: Lacks;
  private readonly logs = new Map<EntityRef, EntityLog>();
  private readonly hasSystems: boolean;

  constructor(
    private readonly mirror: GameMirror,
    systems: Readonly<Record<string, () => unknown>>,
  ) {
    super(mirror.world);
    const list = Object.entries(systems).map(([name, run]) =>
      system({ name, phase: 'update', exclusive: true, run: () => void run() }),
    );
    this.world.addSystems(list);
    this.hasSystems = list.length > 0;
    this.lacks = lacksOf(mirror.adapter.engine, this.hasSystems);
    this.follow(false).afterMoment = (moment) => {
      if (moment?.system !== undefined) this.note({ kind: 'system', name: moment.system });
      if (this.breakpoints.length > 0 && this.hasSystems) mirror.sweep();
    };
    mirror.sweep();
  }

  override ownAnswers(): Partial<Answers> {
    return { ...super.ownAnswers(), writes: () => this.writesFeed() };
  }

  look(): number {
    this.note(GAME);
    this.mirror.sweep(LOOK.work);
    // With no ticks of the game's to count, plots have a point for each look.
    if (!this.hasSystems) this.running().advance(0, 'tick');
    this.revision++;
    return this.playing ? LOOK.playing : LOOK.paused;
  }

  override attend(ref: EntityRef): void {
    const { logs } = this;
    const now = performance.now();
    if (!logs.has(ref)) {
      const idle = [...logs].find(([, { attendedAt }]) => now - attendedAt > WATCH_LIFE);
      if (logs.size === MOST_WATCHED && !(idle && logs.delete(idle[0]))) return;
      logs.set(ref, new EntityLog(this.mirror, ref));
      logs.get(ref)!.look(this.instant, GAME);
    }
    logs.get(ref)!.attendedAt = now;
  }

  override pause(): void {
    if (!this.hasSystems) throw new UsageError(this.lacks.play!);
    if (this.playing) this.mirror.sweep();
    super.pause();
  }

  override frame(): void {
    if (!this.playing) return;
    this.note(GAME);
    super.frame(0);
  }

  override step(until?: 'tick' | 'moment'): void {
    this.note(GAME);
    super.step(until);
    this.mirror.sweep();
  }

  apply(action: Action): unknown {
    if (action.kind === 'bulk') this.mirror.sweep();
    this.note(GAME);
    try {
      return this.running().apply(action, (edit) => writeBack(this.mirror, edit));
    } finally {
      this.note(USER);
    }
  }

  private get instant() {
    return this.running().timeline.head.instant;
  }

  private note(by: Author): void {
    for (const log of this.logs.values()) log.look(this.instant, by);
  }

  private writesFeed(): Feed<'writes'> {
    return {
      answer: (request) => {
        const { ref, path } = request.subject;
        if (ref !== undefined) this.attend(ref);
        const log = this.logs.get(ref ?? '');
        const { fault } = orFault(() => probeOf(this.world.state.storage, request.subject));
        const writes = log && !fault ? log.writes(path) : [];
        const progress = { done: 1, divergences: [] };
        return { ...windowOf(writes, request, this.instant), since: log?.since, progress, fault };
      },
    };
  }
}

function lacksOf(engine: string, hasSystems: boolean): Lacks {
  const noSystems = 'The game has not handed its systems to attach().';
  const unknown = `Orrery cannot do this in a ${engine} world.`;
  return {
    ...GAME_LACKS,
    speed: 'The game keeps its own time.',
    history: `A ${engine} world cannot be rewound.`,
    'why-not': `Orrery does not know what a ${engine} system queries.`,
    tables: `${engine} has its own storage, and no tables of Orrery's.`,
    rename: `${engine} gives the ids.`,
    copy: unknown,
    reparent: unknown,
    ...(!hasSystems && { play: noSystems, systems: noSystems, profile: noSystems }),
    ...(!hasSystems && { breakpoints: noSystems, 'who-wrote': noSystems }),
  };
}
