import { describe } from '../core/errors.ts';
import { DEFAULT_PORT } from '../protocol/socket.ts';
import { World } from '../schedule/world.ts';
import type { Adapter } from './adapter.ts';
import { offer } from './offer.ts';
import { visitTo } from './visit.ts';
import { OrrerySession } from './orrery-session.ts';
import { RecordedGame, type Systems } from './recorder/recorded-game.ts';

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
  /** Gives a function that runs a system wherever the game calls it. While the editor has paused the game, it does nothing. */
  system<Own extends unknown[], Result>(
    name: string,
    run: (...args: Own) => Result,
  ): (...args: Own) => Result | undefined;
}

/** Offers a world to the editor on this computer, for as long as the game runs. It never throws. */
export function attach(world: World, options?: AttachOptions): Attachment;
export function attach<Entity, Args extends unknown[] = []>(
  world: Adapter<Entity>,
  options?: AttachOptions & { readonly systems?: Systems<Args> },
): SystemsAttachment<Args>;
export function attach(
  world: World | Adapter,
  options?: AttachOptions & { readonly systems?: Systems<unknown[]> },
): SystemsAttachment<unknown[]> {
  const { name = 'Game', port = DEFAULT_PORT, systems = {} } = options ?? {};
  const game = new RecordedGame(world as Adapter, systems);
  const calls = { tick: game.tick.bind(game), system: game.wrap.bind(game) };
  const engine = world instanceof World ? 'Orrery' : (world as Partial<Adapter> | undefined)?.engine;
  if (typeof engine !== 'string') {
    console.warn(`attach takes an Orrery world, or an adapter such as fromKoota makes, not ${describe(world)}.`);
    return { ...calls, detach: () => undefined };
  }
  const withdraw = offer({ name, engine }, port, (send) => {
    const visit = visitTo(() => (world instanceof World ? new OrrerySession(world) : game.open()), send);
    if (world instanceof World) world.conduct = visit.frame;
    return {
      receive: visit.receive,
      end: () => {
        if (world instanceof World) world.conduct = undefined;
        visit.end();
        game.stopSoon();
      },
    };
  });
  function detach(): void {
    withdraw();
    game.stop();
  }
  return { ...calls, detach };
}
