// Joins the games that offer their worlds to the editors that look at them. It reads none of what passes between them.
import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { type WebSocket, WebSocketServer } from 'ws';
import { type Game, LEAVE, LOOK, ROUTES, TAKEN_OVER } from '../protocol/socket.ts';
import { Rate } from '../protocol/rate.ts';
import { formatCount, LIMITS } from '../project/limits.ts';
import { hostProblem, isLoopback } from './strangers.ts';

const MOST_GAMES = 64;
const LONGEST_NAME = 80;
const LARGEST_FRAME = 128 * 2 ** 20;

interface Offered extends Game {
  readonly socket: WebSocket;
  editor?: WebSocket;
}

export class Relay {
  private readonly sockets = new WebSocketServer({ noServer: true, maxPayload: LARGEST_FRAME });
  /** In the order in which they came. */
  private games: Offered[] = [];
  private readonly listeners = new Set<WebSocket>();
  /** Editors whose game is not there yet, with its name. */
  private readonly waiting = new Map<WebSocket, string>();

  /** `origins` may offer a world, beside Node and pages on loopback. */
  constructor(
    private readonly origins: readonly string[],
    private readonly warn: (message: string) => void,
  ) {}

  upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    const [path = '', query] = (request.url ?? '').split('?');
    const refusal = this.refusalOf(request, path);
    if (refusal) {
      socket.on('error', () => undefined).end(`HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n${refusal}`);
      return;
    }
    const given = (key: string) => new URLSearchParams(query).get(key) ?? '';
    this.sockets.handleUpgrade(request, socket, head, (opened) => {
      const rate = new Rate(LIMITS.gameMessages);
      opened.on('error', () => opened.terminate());
      opened.on('message', () => rate.isExceeded() && this.cutOff(opened));
      if (path === ROUTES.games) this.list(opened);
      else if (path === ROUTES.world) this.look(opened, given('name'));
      else
        this.offer({
          name: given('name').slice(0, LONGEST_NAME),
          engine: given('engine').slice(0, LONGEST_NAME),
          socket: opened,
        });
    });
  }

  close(): void {
    for (const socket of this.sockets.clients) socket.terminate();
  }

  private cutOff(socket: WebSocket): void {
    this.warn(
      `A connection was closed for passing the limit of ${formatCount(LIMITS.gameMessages)} messages a second.`,
    );
    socket.removeAllListeners('message').terminate();
  }

  private refusalOf({ headers: { host = '', origin } }: IncomingMessage, path: string): string | undefined {
    if (hostProblem(host)) return hostProblem(host);
    if (path === ROUTES.games || path === ROUTES.world)
      return origin === `http://${host}` ? undefined : "Only Orrery's own page may look at a world.";
    if (path !== ROUTES.offer) return 'There is no such socket.';
    if (this.games.length >= MOST_GAMES) return `At most ${MOST_GAMES} games can be attached at once.`;
    if (origin === undefined || isLoopback(origin) || this.origins.includes(origin)) return undefined;
    const refusal = `A game at ${JSON.stringify(origin)} was refused. If it is yours, name it with --allow-origin.`;
    this.warn(refusal);
    return refusal;
  }

  /** A game that shares its name with earlier ones gets a number, which it loses when they go, as on a reload. */
  private named(): Map<string, Offered> {
    const byName = new Map<string, Offered>();
    for (const game of this.games) {
      let { name } = game;
      for (let number = 2; byName.has(name); number++) name = `${game.name} (${number})`;
      byName.set(name, game);
    }
    return byName;
  }

  private offer(game: Offered): void {
    this.games.push(game);
    game.socket.on('message', (data, binary) => game.editor?.send(data, { binary }));
    game.socket.on('close', () => {
      this.games = this.games.filter((other) => other !== game);
      game.editor?.close();
      this.announce();
    });
    this.announce();
  }

  private list(socket: WebSocket): void {
    this.listeners.add(socket);
    socket.on('close', () => this.listeners.delete(socket));
    this.announce();
  }

  private look(editor: WebSocket, name: string): void {
    this.waiting.set(editor, name);
    editor.on('close', () => this.waiting.delete(editor));
    this.announce();
  }

  private announce(): void {
    const byName = this.named();
    const listing = JSON.stringify([...byName].map(([name, { engine }]): Game => ({ name, engine })));
    for (const listener of this.listeners) listener.send(listing);
    for (const [editor, name] of this.waiting) if (byName.has(name)) this.join(editor, byName.get(name)!);
  }

  private join(editor: WebSocket, game: Offered): void {
    this.waiting.delete(editor);
    game.editor?.close(TAKEN_OVER);
    game.editor = editor;
    game.socket.send(LOOK);
    editor.on('message', (data, binary) => game.editor === editor && game.socket.send(data, { binary }));
    editor.on('close', () => {
      if (game.editor !== editor) return;
      game.editor = undefined;
      game.socket.send(LEAVE);
    });
  }
}
