// A script that is compiled for tracing must do just what it did before.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readProject } from '../cli/read-project.ts';
import { Tracer } from '../debug/causes/tracer.ts';
import { worldHash } from '../debug/world-view.ts';
import { tracingCompiler } from '../project/scripts/compile-traced.ts';
import { compileScript } from '../project/scripts/compile.ts';
import { runScripts } from '../project/scripts/modules.ts';
import { openWorld } from '../project/world/open-world.ts';
import { SILENT_CONSOLE } from './log.ts';
import { sourcesOf } from './session.fixture.ts';

const EXAMPLES = join(import.meta.dirname, '../../public/examples');

function expectTheSame({ document, scripts: sources, assets }, ticks) {
  const logs = [[], []];
  function worldOf(compile, log) {
    const console = { ...SILENT_CONSOLE, log: (...values) => log.push(JSON.stringify(values)) };
    const load = (world, definitions) =>
      runScripts(document.scripts, { sources, definitions, world, console }, compile);
    const { world, faults } = openWorld(document, load, { assets });
    expect(faults).toEqual([]);
    return world;
  }
  const plain = worldOf(compileScript, logs[0]);
  const tracer = new Tracer((hooks) => worldOf(tracingCompiler(hooks), logs[1]));
  tracer.traces = () => true;
  for (let tick = 0; tick < ticks; tick++) for (const world of [plain, tracer.world]) world.tick(1 / 60);
  expect([worldHash(tracer.world), logs[1]]).toEqual([worldHash(plain), logs[0]]);
  return logs[0];
}

const TICKS = { pond: 3, lighthouse: 3, towers: 120 };

test.each(readdirSync(EXAMPLES).filter((name) => name !== 'swarm'))('%s runs alike when traced', async (name) => {
  expectTheSame(await readProject(join(EXAMPLES, name)), TICKS[name] ?? 60);
});

test('every kind of statement, call and value means the same when traced', () => {
  const prelude = `class Base { get(n) { return n + 1; } }
class Odd extends Base { #n = 2; static { Odd.made = 1; } constructor() { super(); this.has = this.#n ** 2; } get(n) { return super.get(n) * this.#n; } }
function* count(to) { for (let n = 0; n < to; n++) yield n * 2; }
const pick = ({ a = 1, ...rest } = {}, ...more) => ({ a, rest, more });
var hoisted = function again(n) { return n ? again(n - 1) + 1 : 0; };`;
  const body = `const log = console.log
    outer: for (const a of count(4)) inner: for (let b = 0; ; b++) { if (b > a) continue outer; else if (b === 3) break outer; log(a, b) }
    let n = 0; do n++; while (n < 3); while (n < 5) n += 1
    for (const key in { p: 1, q: 2 }) log(key);
    switch (n) { case 4: let early = 1; case 5: log('five'); default: { log('on'); break; } }
    try { for (const each of [1, 2]) throw each; } catch (thrown) { log(thrown); } finally { log(early()); }
    function early() { return typeof late; }
    var late = 1;
    log(new Odd().get(n), pick({ b: 2 }, 3), hoisted(3), (0, [1, 2]).find((x) => x > 1), null?.b.get(1), n?.get?.(), 2n ** 3n + 1n + '');
    n **= 2; n %= 7; log(\`\${n - 1}\`, -n * -(n + 1), [1, , 3].at(-1), new Map([[1, 2]]).get(1));
    const health = world.get(world.find('hero'), Health);
    log(health, { ...health }, Object.keys(health), 'current' in health, JSON.stringify(health));
    state.kept = health;
    world.emit(Ping, { power: n });
    const pings = world.read(Ping);
    log(pings, Array.isArray(pings), pings.map(({ power }) => power), [...pings].length);
    world.query(Health).each((row, entity) => { for (const key in row) log(key, row[key]); world.set(entity, Health, row); });
    world.query(Health).chunks((start, end, { current }) => { current.fill(3, start, end); log(current.subarray(start, end).join()); });`;
  const sources = sourcesOf(
    `system({ name: 'all', exclusive: true, state: { kept: null }, run({ world, state }) { ${body} } })`,
    { prelude },
  );
  expect(expectTheSame(sources, 2).length).toBeGreaterThan(30);
});
