import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { SUMMARY } from './clock.ts';
import { type Backend, standIn } from './stand-in.fixture.ts';

export const BRUCE = 'pond.Mr\\. Bruce';

/** The program at FLECS_URL, which must be the listing in docs/flecs.md, or else a stand-in for that. */
function gameBackend(): Backend {
  const real = process.env.FLECS_URL;
  if (!real) return standIn();
  const ask = async (method: string, url: string, tries = 3) => {
    try {
      const response = await fetch(new URL(url, real), { method, headers: { connection: 'close' } });
      return { status: response.status, body: await response.text() };
    } catch (error) {
      if (tries === 1) throw error;
      return ask(method, url, tries - 1);
    }
  };
  return ask;
}

/** Serves a backend with Flecs's headers, on a port that a test can close and open again. */
export async function serve(backend: Backend) {
  const requests: string[] = [];
  const server = createServer(async ({ method, url }, response) => {
    response.setHeader('Access-Control-Allow-Origin', '*');
    if (method === 'OPTIONS')
      return response.setHeader('Access-Control-Allow-Methods', 'GET, PUT, DELETE, OPTIONS').end();
    requests.push(`${method} ${decodeURIComponent(url)}`);
    const { status, body } = await backend(method, url);
    response.writeHead(status, { 'Content-Type': 'application/json' }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return {
    address: `127.0.0.1:${port}`,
    requests,
    start: async () => {
      await once(server.listen(port, '127.0.0.1'), 'listening');
    },
    stop: () => server.close().closeAllConnections(),
  };
}

/** The listing's world, with a pond in it that is made afresh through the REST API. `around` may come between. */
export async function flecsGame(around = (backend: Backend) => backend) {
  const backend = gameBackend();
  let serial = Date.now();
  async function rest(method: string, path: string, options: Record<string, string> = {}) {
    const search = Object.entries({ ...options, test: serial++ }).map(
      ([key, it]) => `${key}=${encodeURIComponent(it)}`,
    );
    const { body } = await backend(method, `/${encodeURI(path).replace('#', '%23')}?${search.join('&')}`);
    return body ? JSON.parse(body) : undefined;
  }
  const put = (path: string, component: string, value?: object) =>
    rest('PUT', `component/${path}`, { component, ...(value && { value: JSON.stringify(value) }) });
  const matches = async (expr: string) => (await rest('GET', 'query', { expr })).results.map(({ name }) => name);
  async function makePond() {
    await rest('DELETE', 'entity/pond');
    for (const path of ['Fish', 'Likes', 'pond/nemo', 'pond/Mr. Bruce']) await rest('PUT', `entity/${path}`);
    await Promise.all([
      put('pond/nemo', 'Position', { y: 0.1 }).then(() => put('pond/nemo', 'Fish')),
      put('pond/Mr. Bruce', 'Position', { y: 40 }).then(() => put('pond/Mr. Bruce', '(Likes, pond.nemo)')),
      rest('PUT', 'toggle/Drift', { enable: 'true' }),
      rest('PUT', 'toggle/flecs/pipeline/OnUpdate', { enable: 'true' }),
    ]);
  }
  await makePond();
  const positionOf = (path: string) => rest('GET', `component/${path}`, { component: 'Position' });
  const timeScale = async () => (await rest('GET', 'component/flecs/core/World', { component: SUMMARY })).time_scale;
  const setTimeScale = (scale: number) => put('flecs/core/World', SUMMARY, { time_scale: scale });
  await setTimeScale(1);
  return { ...(await serve(around(backend))), timeScale, setTimeScale, rest, put, matches, makePond, positionOf };
}
