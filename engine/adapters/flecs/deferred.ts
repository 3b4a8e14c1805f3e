import type { Write } from '../../debug/write-log.ts';
import type { Topics } from '../../protocol/table.ts';
import type { Explanation } from './explanation.ts';
import { stepsOf } from '../field-paths.ts';
import { isBuiltIn, pathOfRef, splitId } from './paths.ts';
import type { Reader } from './reader.ts';
import { Recent } from './recent.ts';
import { CAPTURE_REPLY, type FlecsCommand, COMMANDS_REPLY, Unreadable } from './replies.ts';
import type { FlecsSystems } from './systems.ts';
import { traitOf } from './traits.ts';

const MOST_LISTED = 200;
const MOST_WRITES = 2000;
/** Flecs keeps each capture for 3,600 frames, so they are few. */
const BETWEEN_CAPTURES = 1000;
const NO_SYSTEM = 'the game';
const SAMPLED =
  'Flecs tells only deferred changes, and no values. Orrery looks at one frame in each second, so it misses most.';
const NO_SPAWNS = 'Flecs does not tell who made an entity.';

/** By Flecs's kind of command. Any other kind is shown by its own name. */
const VERBS = new Map([
  ['Add', 'add'],
  ['Remove', 'remove'],
  ...['Set', 'Emplace', 'Ensure', 'AddModified'].map((kind) => [kind, 'set'] as const),
  ...['Modified', 'ModifiedNoHook'].map((kind) => [kind, 'mark as modified'] as const),
  ['Delete', 'despawn'],
  ['Clear', 'remove everything'],
  ['Clone', 'clone'],
  ['BulkNew', 'spawn many with'],
  ['Path', 'name'],
  ['Enable', 'switch on'],
  ['Disable', 'switch off a component'],
  ['OnDeleteAction', 'delete or remove all of'],
  ['Event', 'emit an event'],
]);

interface Change {
  /** A path. */
  readonly entity?: string;
  readonly trait?: string;
  readonly kind: string;
  readonly deed: string;
  readonly system?: string;
}

interface Capture {
  readonly tick: number;
  readonly changes: readonly Change[];
  /** Why it has none, though there may have been some. */
  readonly trouble?: string;
}

function changeOf({ kind, id, entity, system }: FlecsCommand): Change {
  const { first, second } = splitId(id ?? '');
  const trait = id === undefined || kind === 'Event' ? undefined : traitOf(first, second).name;
  return { entity, trait, kind, system, deed: [VERBS.get(kind) ?? kind, trait].filter(Boolean).join(' ') };
}

/** The system behind each deferred change, in ticks that Flecs is asked to capture while a panel looks. */
export class FlecsDeferred {
  private readonly recent = new Recent<Capture>(BETWEEN_CAPTURES);
  /** For the subject that was last asked about, newest first. */
  private log = { key: '', tick: -1, writes: [] as Write[] };

  constructor(
    private readonly reader: Reader,
    private readonly systems: FlecsSystems,
    private readonly explanation: Explanation,
  ) {}

  async pending(): Promise<Topics['pending']['answer']> {
    const { tick, changes: all, trouble } = await this.capture();
    const changes = all.slice(0, MOST_LISTED).map(({ entity, deed, system = NO_SYSTEM }) => {
      const refs = entity === undefined ? [] : [this.reader.refOf(entity)];
      return { kind: 'exchange', refs, count: refs.length, added: [], removed: [], by: system, deed } as const;
    });
    const note = trouble ?? `Frame ${tick}. Orrery looks at one frame in each second.`;
    return { changeCount: all.length, changes, eventCount: 0, events: [], note };
  }

  async writes({ subject, first, count }: Topics['writes']['request']): Promise<Topics['writes']['answer']> {
    const trait = subject.path === undefined ? undefined : String(stepsOf(subject.path)[0]);
    // A singleton is held by its own component.
    const ref = subject.ref ?? trait ?? '';
    const [{ tick, changes, trouble }, suspects] = await Promise.all([this.capture(), this.suspects(ref, trait)]);
    const key = JSON.stringify([ref, trait]);
    if (this.log.key !== key) this.log = { key, tick: -1, writes: [] };
    if (this.log.tick !== tick) {
      const isAbout = (it: Change) =>
        it.kind === 'Delete' || (trait !== undefined && (it.kind === 'Clear' || it.trait === trait));
      // Flecs names an entity without its version, so the id's next owner must not be taken for it.
      const isSame = this.reader.refOf(pathOfRef(ref)) === ref && (suspects.alive || !ref.startsWith('#'));
      const found = isSame ? changes.filter((it) => it.entity === pathOfRef(ref) && isAbout(it)) : [];
      const writes = [...found.reverse().map((it) => writeOf(it, tick)), ...this.log.writes].slice(0, MOST_WRITES);
      this.log = { key, tick, writes };
    }
    const { writes } = this.log;
    const from = Math.max(0, first);
    const inPlace =
      suspects.names.length > 0 ? `These match it and may write it unseen: ${suspects.names.join(', ')}.` : '';
    const note = [trouble ?? SAMPLED, trait === undefined ? NO_SPAWNS : inPlace].join(' ').trim();
    const progress = { done: 1, divergences: [] };
    return { total: writes.length, ahead: 0, first: from, writes: writes.slice(from, first + count), progress, note };
  }

  /** The running systems that match an entity, and have a trait among their writes. */
  private async suspects(ref: string, trait?: string) {
    const [entity] = await this.reader.entities([ref], { values: false });
    if (!entity || trait === undefined) return { alive: entity !== undefined, names: [] };
    const [matched, all] = await Promise.all([this.explanation.matchedBy(entity), this.systems.list()]);
    const writers = all.filter(
      ({ path, system }) => matched?.includes(path) && system.enabled && system.writes.includes(trait),
    );
    return { alive: true, names: writers.map(({ system }) => system.name) };
  }

  private capture(): Promise<Capture> {
    return this.recent.get(async () => {
      const { rest } = this.reader;
      const { frame } = await rest.get(CAPTURE_REPLY, 'commands/capture');
      const tick = frame + 1;
      // It is the next frame that is captured. Each request takes one, so that is over by the request after this.
      await rest.count('flecs.core.Module');
      try {
        const { syncs } = await rest.get(COMMANDS_REPLY, `commands/frame/${frame}`);
        const ofGame = ({ kind, system = '', entity = '' }: FlecsCommand) =>
          kind !== 'Skip' && !isBuiltIn(system) && !isBuiltIn(entity);
        return { tick, changes: syncs.flatMap(({ commands }) => commands.filter(ofGame).map(changeOf)) };
      } catch (error) {
        if (!(error instanceof Unreadable)) throw error;
        return {
          tick,
          changes: [],
          trouble: `Flecs's list for frame ${tick} cannot be read. A quote in a name does that.`,
        };
      }
    });
  }
}

function writeOf({ system, deed }: Change, tick: number): Write {
  const by =
    system === undefined ? ({ kind: 'game', name: NO_SYSTEM } as const) : ({ kind: 'deferred', name: system } as const);
  return { at: { tick }, by, from: null, to: null, deed };
}
