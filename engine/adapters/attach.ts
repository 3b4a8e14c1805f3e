import { describe } from '../core/errors.ts';
import { mapValues } from '../core/json.ts';
import { DEFAULT_PORT } from '../protocol/socket.ts';
import { World } from '../schedule/world.ts';
import type { Adapter } from './adapter.ts';
import type { GameSession } from './game-session.ts';
import { MirrorSession } from './mirror/mirror-session.ts';
import { GameMirror } from './mirror/mirror.ts';
import { offer } from './offer.ts';
import { type GameVisit, visitTo } from './visit.ts';
import { OrrerySession } from './orrery-session.ts';

export interface AttachOptions {
  /** What the connection menu calls the game. */
  readonly name?: string;
  /** The port that `orrery` serves on; 6180 unless given. */
  readonly port?: number;
}

export interface Attachment {
  /** Withdraws the world from the editor. */
  detach(): void;
}

export interface SystemsAttachment<Args extends unknown[]> extends Attachment {
  /** Calls each system in turn with these arguments, unless the editor has paused the game. */
  tick(...args: Args): void;
}

/** Offers a world to the editor on this computer, for as long as the game runs. It never throws. */
export function attach(world: World, options?: AttachOptions): Attachment;
export function attach<Entity, Args extends unknown[] = []>(
  world: Adapter<Entity>,
  options?: AttachOptions & { readonly systems?: Readonly<Record<string, (...args: Args) => unknown>> },
): SystemsAttachment<Args>;
export function attach(
  world: World | Adapter,
  options?: AttachOptions & { readonly systems?: Readonly<Record<string, (...args: unknown[]) => unknown>> },
): SystemsAttachment<unknown[]> {
  const { name = 'Game', port = DEFAULT_PORT, systems = {} } = options ?? {};
  const inOrder = Object.values(systems);
  let frame: GameVisit['frame'];
  /** Those of the latest tick, with which the editor steps. */
  let latest: unknown[] = [];

  function tick(...args: unknown[]): void {
    latest = args;
    if (frame) frame(0);
    else for (const run of inOrder) run(...args);
  }

  function open(): GameSession {
    if (world instanceof World) return new OrrerySession(world);
    return new MirrorSession(
      new GameMirror(world),
      mapValues(systems, (run) => () => run(...latest)),
    );
  }

  function conduct(by: GameVisit['frame']): void {
    if (world instanceof World) world.conduct = by;
    else frame = inOrder.length > 0 ? by : undefined;
  }

  const engine = world instanceof World ? 'Orrery' : (world as Partial<Adapter> | undefined)?.engine;
  if (typeof engine !== 'string') {
    console.warn(`attach takes an Orrery world, or an adapter such as fromKoota makes, not ${describe(world)}.`);
    return { tick, detach: () => undefined };
  }
  const detach = offer({ name, engine }, port, (send) => {
    const visit = visitTo(open, send);
    conduct(visit.frame);
    return {
      receive: visit.receive,
      end: () => {
        conduct(undefined);
        visit.end();
      },
    };
  });
  return { tick, detach };
}
