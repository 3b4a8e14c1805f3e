import { describe } from '../core/errors.ts';
import type { Entity as Handle } from '../core/handle.ts';
import { DEFAULT_PORT } from '../protocol/socket.ts';
import { World } from '../schedule/world.ts';
import type { Adapter, GameSystems } from './adapter.ts';
import { offer } from './offer.ts';
import { OrrerySession } from './orrery-session.ts';
import { RecordedGame } from './recorder/recorded-game.ts';
import { type GameVisit, visitTo } from './visit.ts';

/** Megabytes for a recording with no editor, unless the game gives another number. */
const USUAL_RECORD = 64;

/** For each world, how to detach it from under each name and port. */
const detachers = new WeakMap<object, Map<string, () => void>>();

export interface AttachOptions<Entity> {
  /** What the connection menu calls the game. */
  readonly name?: string;
  /** The port that `orrery` serves on; 6180 unless given. */
  readonly port?: number;
  /** Told of the living entities that are selected in the editor, whenever that changes. */
  onSelect?(entities: Entity[]): void;
}

export interface SystemsOptions<Entity, Args extends unknown[]> extends AttachOptions<Entity> {
  /** What `tick` calls, in order. */
  readonly systems?: GameSystems<Args>;
  /** Records from now on, with no editor too, and keeps the last 64 megabytes unless given another number. */
  readonly record?: boolean | { readonly megabytes: number };
}

export interface Attachment<Entity> {
  /** Selects these in the editor, if one is looking. With none, nothing is selected. */
  select(...entities: Entity[]): void;
  /** Withdraws the world from the editor. */
  detach(): void;
}

export interface SystemsAttachment<Entity, Args extends unknown[]> extends Attachment<Entity> {
  /** The recording, or its last seconds, as the bytes of a `.orrery-tape` file. Throws if nothing is being recorded. */
  save(seconds?: number): Uint8Array<ArrayBuffer>;
  /** Calls each system in turn with these arguments, unless the editor has paused the game. */
  tick(...args: Args): void;
  /** Gives a function that runs a system wherever the game calls it. While the editor has paused the game, it does nothing. */
  system<Own extends unknown[], Result>(
    name: string,
    run: (...args: Own) => Result,
  ): (...args: Own) => Result | undefined;
}

/**
 * Offers a world to the editor on this computer, for as long as the game runs. It never throws. It takes the place of an
 * earlier call with the same world, name and port, which a hot update leaves behind.
 */
export function attach(world: World, options?: AttachOptions<Handle>): Attachment<Handle>;
export function attach<Entity, Args extends unknown[] = []>(
  world: Adapter<Entity>,
  options?: SystemsOptions<Entity, Args>,
): SystemsAttachment<Entity, Args>;
export function attach(
  world: World | Adapter,
  options?: SystemsOptions<unknown, unknown[]>,
): SystemsAttachment<unknown, unknown[]> {
  const { name = 'Game', port = DEFAULT_PORT, systems = {}, record, onSelect } = options ?? {};
  const game = new RecordedGame(world as Adapter, systems);
  let visit: GameVisit | undefined;
  const calls = {
    tick: game.tick.bind(game),
    system: game.wrap.bind(game),
    save: (seconds?: number) => game.save(name, seconds),
    select: (...entities: unknown[]) => visit?.selection?.pick(entities),
  };
  const engine = world instanceof World ? 'Orrery' : (world as Partial<Adapter> | undefined)?.engine;
  if (typeof engine !== 'string') {
    console.warn(`attach takes an Orrery world, or an adapter such as fromKoota makes, not ${describe(world)}.`);
    return { ...calls, detach: () => undefined };
  }
  const own = world instanceof World ? world : (world.world ?? world);
  const byAddress = detachers.get(own) ?? new Map<string, () => void>();
  const address = `${port} ${name}`;
  byAddress.get(address)?.();
  detachers.set(own, byAddress.set(address, detach));
  if (record && world instanceof World)
    console.warn('An Orrery world is recorded only from the editor, so attach ignores `record`.');
  else if (record) game.keep(megabytesOf(record) * 2 ** 20);
  const withdraw = offer({ name, engine }, port, (send) => {
    visit = visitTo(() => (world instanceof World ? new OrrerySession(world) : game.open()), send, onSelect);
    const { frame, receive, end } = visit;
    if (world instanceof World) world.conduct = frame;
    return {
      receive,
      end: () => {
        if (world instanceof World) world.conduct = undefined;
        visit = undefined;
        end();
        game.stopSoon();
      },
    };
  });
  function detach(): void {
    if (byAddress.get(address) === detach) byAddress.delete(address);
    withdraw();
    game.stop();
  }
  return { ...calls, detach };
}

function megabytesOf(record: true | { readonly megabytes: number }): number {
  if (record === true) return USUAL_RECORD;
  if (record.megabytes >= 1) return record.megabytes;
  console.warn(
    `\`record\` takes true or { megabytes } of at least 1, not ${describe(record)}. It keeps ${USUAL_RECORD}.`,
  );
  return USUAL_RECORD;
}
