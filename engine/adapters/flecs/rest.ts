import type * as z from 'zod/mini';
import { UsageError } from '../../core/errors.ts';
import { isRecord } from '../../core/json.ts';
import { formatSize, LIMITS } from '../../project/limits.ts';
import {
  CREATED_REPLY,
  parseReply,
  QUERY_REPLY,
  type QueryReply,
  readReply,
  TABLES_REPLY,
  Unreadable,
} from './replies.ts';

/** Flecs writes a reply inside a frame of the game, so a long list is asked for in pages. */
const PAGE = 2000;
export const MOST_RESULTS = 20_000;
/** Flecs drops a connection on which the request comes late, as it may on a busy machine. */
const TRIES = 3;

/** Nothing answers at the address, or it is no longer asked. */
export class Unreachable extends Error {}

/** An answer with any status but 200. */
export class FlecsRefusal extends UsageError {
  constructor(readonly reason: string) {
    super(`Flecs refused: ${reason}.`);
  }
}

/** Flecs's own words on a query that it could not make. */
export class BadQuery extends UsageError {}

export type Options = Readonly<Record<string, string | number | boolean | undefined>>;

/** The REST API of one Flecs program. It allows no header of ours, so all that a request says is in its URL. */
export class Rest {
  private serial = Date.now();

  constructor(
    private readonly address: string,
    private readonly signal: AbortSignal,
  ) {}

  /** With `try`, a fault is no error in the browser's console, nor in the game's. */
  async query(expr: string | undefined, options: Options = {}): Promise<QueryReply> {
    const reply = await this.get(QUERY_REPLY, 'query', { expr, try: true, entity_ids: true, ...options });
    if (reply.error !== undefined) throw new BadQuery(reply.error);
    return reply;
  }

  /** The first MOST_RESULTS, as one reply. */
  async queryAll(expr: string, options: Options = {}): Promise<QueryReply> {
    const pageAt = (offset: number) => this.query(expr, { ...options, offset, limit: PAGE });
    const first = await pageAt(0);
    const results = [...(first.results ?? [])];
    for (let offset = PAGE; offset === results.length && offset < MOST_RESULTS; offset += PAGE)
      results.push(...((await pageAt(offset)).results ?? []));
    return { ...first, results };
  }

  async count(expr: string): Promise<number> {
    return (await this.query(expr, { results: false, query_profile: true })).query_profile?.entity_count ?? 0;
  }

  /** What each table holds. Names in `flecs.core` come without their module. */
  async tables(): Promise<string[][]> {
    return (await this.get(TABLES_REPLY, 'tables')).map(({ type }) => type);
  }

  /** Makes an entity with no name, and gives its id. */
  async create(): Promise<number> {
    return Number(readReply(CREATED_REPLY, await this.send('PUT', 'entity/', {})).id);
  }

  async change(method: 'PUT' | 'DELETE', what: 'entity' | 'component' | 'toggle', id: number, options: Options = {}) {
    await this.send(method, `${what}/%23${id}`, options);
  }

  /** For 0.2 s Flecs answers a URL with its last reply, which may be from before an edit. So no URL is used twice. */
  async get<T>(shape: z.ZodMiniType<T>, path: string, options: Options = {}): Promise<T> {
    return readReply(shape, await this.send('GET', path, { ...options, serial: this.serial++ }));
  }

  /** Makes a change even though the visit is over, or the page is closing. Nobody is left to hear of a failure. */
  changeOnLeaving(path: string, options: Options): void {
    fetch(this.urlOf(path, options), { method: 'PUT', keepalive: true, redirect: 'error' }).catch(() => undefined);
  }

  private urlOf(path: string, options: Options): string {
    // Not URLSearchParams: early releases of 4.1 do not take a plus for a space.
    const search = Object.entries(options).flatMap(([key, value]) =>
      value === undefined ? [] : `${key}=${encodeURIComponent(value)}`,
    );
    return `http://${this.address}/${path}${search.length > 0 ? '?' : ''}${search.join('&')}`;
  }

  private async send(method: string, path: string, options: Options): Promise<string> {
    const url = this.urlOf(path, options);
    // Making or deleting an entity twice is not the same as doing it once.
    const { status, body } = await this.exchange(method, url, path.startsWith('entity/') ? 1 : TRIES);
    if (status === 200) return body;
    const reply = parseReply(body);
    const reason = isRecord(reply) && typeof reply.error === 'string' ? reply.error : `status ${status}`;
    throw new FlecsRefusal(reason);
  }

  private async exchange(method: string, url: string, tries: number): Promise<{ status: number; body: string }> {
    const { signal } = this;
    try {
      const response = await fetch(url, { method, signal, cache: 'no-store', redirect: 'error' });
      await refuseIfHuge(response);
      return { status: response.status, body: await response.text() };
    } catch (cause) {
      if (cause instanceof Unreadable) throw cause;
      if (tries > 1 && !signal.aborted) return this.exchange(method, url, tries - 1);
      throw new Unreachable(`Nothing answers at ${this.address}.`, { cause });
    }
  }
}

/** Flecs states the length of every reply. */
async function refuseIfHuge({ headers, body }: Response): Promise<void> {
  const bytes = Number(headers.get('content-length'));
  if (!(bytes > LIMITS.flecsReply)) return;
  await body?.cancel();
  throw new Unreadable(`The reply is ${formatSize(bytes)}, and the limit is ${formatSize(LIMITS.flecsReply)}.`);
}
