import { encodeMessage, type Game, LEAVE, LOOK, ROUTES } from '../protocol/socket.ts';

/** Milliseconds before the server is tried again. The wait doubles from the first to the last. */
const RETRY = { first: 500, last: 4000 };

/** An editor's visit to a game. */
export interface Visit {
  receive(frame: unknown): void;
  end(): void;
}

export type Timer = ReturnType<typeof setTimeout>;

/** A timer that does not keep Node running. */
export function later(action: () => void, milliseconds: number): Timer {
  const timer = setTimeout(action, milliseconds);
  (timer as { unref?(): void }).unref?.();
  return timer;
}

/** Keeps a game on offer at the local server, and starts a visit whenever an editor comes. Returns a way to withdraw it. */
export function offer(game: Game, port: number, visit: (send: (message: unknown) => void) => Visit): () => void {
  const url = `ws://127.0.0.1:${port}${ROUTES.offer}?${new URLSearchParams({ ...game })}`;
  let socket: WebSocket | undefined;
  let current: Visit | undefined;
  let timer: Timer | undefined;
  let wait = RETRY.first;
  let withdrawn = false;

  function endVisit(): void {
    current?.end();
    current = undefined;
  }

  async function connect(): Promise<void> {
    const open = await socketMaker();
    if (withdrawn) return;
    const opened = (socket = open(url));
    opened.onopen = () => (wait = RETRY.first);
    // A failure is followed by a close, but Node's sockets throw one that nobody hears.
    opened.onerror = () => undefined;
    opened.onmessage = ({ data }) => {
      if (withdrawn) return;
      if (data !== LOOK && data !== LEAVE) return current?.receive(data);
      endVisit();
      if (data === LOOK)
        current = visit((message) => {
          if (opened.readyState === opened.OPEN) opened.send(encodeMessage(message));
        });
    };
    opened.onclose = () => {
      endVisit();
      if (!withdrawn) timer = later(start, wait);
      wait = Math.min(2 * wait, RETRY.last);
    };
  }

  const start = () => void connect().catch((error: unknown) => console.warn('Orrery cannot attach:', error));
  start();
  return () => {
    withdrawn = true;
    clearTimeout(timer);
    endVisit();
    socket?.close();
  };
}

/** Node's own WebSocket, where it has one, would keep a finished game from exiting. */
async function socketMaker(): Promise<(url: string) => WebSocket> {
  const isNode = (globalThis as { process?: { versions?: { node?: string } } }).process?.versions?.node !== undefined;
  if (!isNode) return (url) => new WebSocket(url);
  const { default: NodeSocket } = await import('ws');
  return (url) => new NodeSocket(url).on('upgrade', ({ socket }) => socket.unref()) as unknown as WebSocket;
}
