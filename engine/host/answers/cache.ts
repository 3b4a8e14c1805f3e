import type { Run } from '../run.ts';
import type { Session } from '../session.ts';

/** While playing, a value is kept for at least this many milliseconds, and for 20 times what it took to make. */
const LEAST_LIFE = 100;

/** A costly value, made again only when it is asked for differently or the world has changed; while playing, less often. */
export class Cache<T> {
  private kept?: { value: T; key: string; world: object; revision: number; until: number };

  constructor(private readonly session: Session) {}

  get(request: unknown, make: () => T): T {
    const { kept } = this;
    const { world, revision, playing } = this.session;
    const key = JSON.stringify(request);
    const now = performance.now();
    const fresh = kept?.revision === revision || (playing && kept?.world === world && now < kept.until);
    if (kept && kept.key === key && fresh) return kept.value;
    const value = make();
    this.kept = { value, key, world, revision, until: now + Math.max(LEAST_LIFE, 20 * (performance.now() - now)) };
    return value;
  }
}

/** For a topic whose whole answer is worth keeping. */
export function cachedFeed<Request, Answer>(session: Session, make: (request: Request) => Answer) {
  const cache = new Cache<Answer>(session);
  return { answer: (request: Request) => cache.get(request, () => make(request)) };
}

/** Gives a function that keeps the last value that it made for a run, until the key is another. */
export function latestPerRun<T>(): (run: Run, key: unknown, make: () => T) => T {
  const latest = new WeakMap<Run, { key: string; value: T }>();
  return (run, asked, make) => {
    const key = JSON.stringify(asked);
    if (latest.get(run)?.key !== key) latest.set(run, { key, value: make() });
    return latest.get(run)!.value;
  };
}
