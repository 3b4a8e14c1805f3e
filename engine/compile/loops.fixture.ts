import { createHash } from 'node:crypto';
import { runInThisContext } from 'node:vm';
import fc from 'fast-check';
import * as orrery from '../index.ts';
import { compile } from './compile.ts';
import { runtimeOf } from './runtime.ts';

const { ChildOf, flag, system, trait, World } = orrery;
const size = { type: 'struct', fields: { width: 'f32' } };
const A = trait('A', {
  x: 'f32',
  y: 'f64',
  n: 'u8',
  on: 'bool',
  mood: { type: 'enum', values: ['calm', 'cross'] },
  size,
});
const B = trait('B', { x: 'f32', k: 'i16' });
const Marked = flag('Marked');
const Other = flag('Other');
const URL = 'orrery:///main.ts';

/** Runs `text` as a system's second line, and gives all that it did. */
export function outcomeOf(text, compiled, { readsB = false, count = 24, ticks = 2, growsAt = -1 } = {}) {
  const source = `(({ A, B, Marked, Other, ChildOf, not, optional, via }, log) => function ({ world, dt, tick }) { let total = 1; const kept = []; const bump = () => total++;
    ${text}
    log.push(total); })`;
  const { code, runtime = '_', sites = [] } = compiled ? compile(source, URL, 'import') : { code: source };
  const log = [];
  const load = runInThisContext(`'use strict'; (${runtime}) => ${code}`, { filename: URL });
  const run = load(runtimeOf(Math, sites))({ ...orrery, A, B, Marked, Other }, log);

  const world = new World();
  const first = world.spawn(A({ x: 0.5 }), B);
  for (let n = 1; n < count; n++) {
    const parts = [
      A({ x: n / 3, y: -n, n }),
      n % 4 !== 0 && B({ x: n * 1.1, k: n }),
      n % 5 === 0 && Marked,
      n > 1 && n < 20 && ChildOf({ target: first }),
    ];
    world.spawn(...parts.filter(Boolean));
  }
  const watch = ({ world }) => log.push(world.query(orrery.changed(A)).count());
  world.addSystems([
    system({
      name: 'tried',
      updates: [A, Marked, Other, ChildOf, ...(readsB ? [] : [B])],
      reads: readsB ? [B] : [],
      run,
    }),
    system({ name: 'watch', needs: [A], run: watch }),
  ]);
  let error;
  try {
    for (let tick = 0; tick < ticks; tick++) {
      if (tick === growsAt) world.spawnMany(count, [A, B]);
      world.tick(1 / 60);
    }
  } catch ({ message, stack }) {
    error = { message, line: Number(/main\.ts:(\d+)/.exec(stack)?.[1]) };
  }
  const hash = createHash('md5');
  for (const table of world.state.storage.tables.list)
    for (const column of table.columns)
      hash.update([...column].map((cell) => (Object.is(cell, -0) ? '-0' : cell)).join());
  const flags = world.query(Marked).entities();
  const loops = [...world.systems.runners.get('tried').scope.loops].map(([{ line, reason }, compiled]) => ({
    compiled,
    line,
    reason,
  }));
  return { columns: hash.digest('hex'), flags, log, error, loops };
}

const pick = (...choices) => fc.constantFrom(...choices);
/** A template whose holes are arbitraries. */
const code = (texts, ...parts) => fc.tuple(...parts).map((values) => String.raw({ raw: texts }, ...values));

const field = pick('a.x', 'a.y', 'a.n', 'b.x', 'b.k', 'a.size.width');
const target = fc.oneof({ arbitrary: field, weight: 3 }, pick('total', 'local', 'sum'));
const { statements } = fc.letrec((tie) => {
  const value = tie('value');
  const block = tie('statements');
  return {
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        target,
        pick('0.1', '3', '-0', '1e9', 'dt', 'tick', 'entity', 'a.on', 'a.mood.length', 'bump()', 'b.nothing'),
      ),
      code`(${value} ${pick('+', '-', '*', '/', '%', '<', '&&', '??', ',')} ${value})`,
      code`((${value}) ** 2)`,
      code`(${target} ${pick('=', '+=', '*=', '||=', '**=')} ${value})`,
      code`(${target}${pick('++', '--')})`,
      code`(${value} ? ${value} : ${value})`,
      code`Math.max(${value}, world.get(entity, A).x)`,
      code`((a) => a.x + ${target})({ x: 2, size: {} })`,
      code`({ total, local, ...{ v: ${value} } }).${pick('total', 'local', 'v')}`,
    ),
    statement: fc.oneof(
      { maxDepth: 2 },
      code`${target} ${pick('=', '+=', '-=')} ${value};`,
      code`log.push(${value});`,
      code`if (${value}) return${pick('', ' bump()', ' a.n > 4', ' (b.k = 2)')};`,
      code`if (${value}) { ${block} } else { ${block} }`,
      code`for (let i = 0; i < 3; i++) { if (${value}) ${pick('continue', 'break')}; ${block} }`,
      code`{ let ${pick('total = 5', 'dt = 2', 'local = 7', 'b = { x: 1, k: 2 }')}; ${block} }`,
      code`try { ${block} } ${pick('catch (total)', 'finally')} { ${block} }`,
      code`switch (a.n % 3) { case 0: ${block} break; default: ${block} }`,
      code`[${target}, ${target}] = [${value}, ${value}];`,
      code`world.set(entity, A, { ${pick('x', 'y', 'n')}: Number(${value}) });`,
      code`world.${pick('add', 'remove')}(entity + ${pick(0, 0, 1)} * (entity < 24), ${pick('Marked', 'Other')});`,
      code`a.${pick('on = !a.on', "mood = 'cross'", 'size = { width: 2 }', 'mood = a.n')};`,
      code`kept.push(() => ${value});`,
      code`world.query(A).${pick('each', 'find')}((${pick('a', 'other', '{ x: local }')}) => { ${block} });`,
    ),
    statements: fc.array(tie('statement'), { minLength: 1, maxLength: 3 }).map((list) => list.join('\n')),
  };
});

/** Statements that run one loop, and then call what it kept. */
export const callbacks = code`let sum = 0; try { log.push(world.query(A, ${pick('B', 'B', 'B, not(Marked)', 'B, Marked', 'B, not(Marked), not(Other)', 'optional(B)')}).${pick('each', 'each', 'find')}((a, b, entity) => {
  let local = 0; ${statements}
})); } finally { log.push(sum); }
log.push(kept.slice(0, 20).map((call) => call()));`;
