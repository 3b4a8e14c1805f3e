import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { COMMAND, expect, test, writeFiles } from './command.fixture.ts';
import { Debugger } from './pages/debugger.ts';

const orrery = (...args: string[]) => spawnSync(process.execPath, [COMMAND, ...args], { encoding: 'utf8' });

const SCRIPT = `import { Input, system, Transform } from 'orrery-ecs';
import { Rules } from './orrery.gen';
export default [
  system({ name: 'fall', reads: [Rules, Input], updates: [Transform], run({ world, random, tick }) {
    const { gravity } = world.get(Rules);
    if (gravity === 13) throw new Error('unlucky');
    while (gravity === 99 && tick === 4);
    const push = world.get(Input).held.length;
    world.query(Transform).each((at) => { at.y += gravity * random(); at.x += push; });
  } }),
];`;

const projectWith = (tests?: object[]) => ({
  'fall.ts': SCRIPT,
  'orrery.json': JSON.stringify({
    orrery: 1,
    resources: { Rules: { fields: { gravity: { type: 'f32', default: 1 } } } },
    entities: [{ id: 'stone', traits: { Transform: {}, Appearance: {} } }],
    scripts: ['fall.ts'],
    tests,
  }),
});

const TESTS = [
  { name: 'it <falls> & "lands"', ticks: 10, seeds: 3, finally: 'stone, Transform.y > 0' },
  { name: 'heavy', ticks: 50, seeds: 3, set: { 'Rules.gravity': 20 }, never: 'Transform.y > 100' },
];

test("a sweep's rows equal single runs, and one that throws or hangs is one row with its line", () => {
  const dir = writeFiles(test.info().outputPath(), projectWith());
  const options = '--ticks 9 --vary Rules.gravity=1,13,99,2 --measure stone:Transform.y --jobs 2 --timeout 1';
  const { status, stdout, stderr } = orrery('sweep', dir, ...options.split(' '));
  const [first, thrown, hung, last] = JSON.parse(stdout);
  for (const { set, seed, measures } of [first, last]) {
    const alone = orrery(
      'run',
      dir,
      '--ticks',
      '9',
      '--seed',
      `${seed}`,
      '--set',
      `Rules.gravity=${set['Rules.gravity']}`,
    );
    expect(measures).toEqual({ 'stone:Transform.y': JSON.parse(alone.stdout).entities[0].traits.Transform.y });
  }
  expect(thrown.error).toMatch(/^fall.ts:6: .*unlucky/);
  expect(hung).toMatchObject({
    ticks: 4,
    error: expect.stringMatching(/^fall.ts:4: System "fall" ran for over 1 second/),
  });
  expect([status, stderr.split('\n')[0]]).toEqual([1, '2 of 4 runs failed.']);
  expect(orrery('sweep', dir, '--ticks', '1', '--vary', 'Rules.gravty=1')).toMatchObject({ status: 2, stdout: '' });
});

test('a shard that is killed goes on from its output, and shards join to the whole', async () => {
  const dir = writeFiles(test.info().outputPath(), projectWith());
  const sweep = [
    'sweep',
    dir,
    ...'--ticks 500 --vary Rules.gravity=1..3 --seeds 100 --measure stone:Transform.y'.split(' '),
  ];
  const out = test.info().outputPath('rows.json');
  const first = [...sweep, '--shard', '1/2', '--out', out];
  const child = spawn(process.execPath, [COMMAND, ...first, '--jobs', '1']);
  const hasRow = () => existsSync(out) && readFileSync(out, 'utf8').includes('"run":3');
  await expect.poll(hasRow, { intervals: [5] }).toBe(true);
  if (child.kill('SIGKILL')) await once(child, 'exit');
  expect(orrery(...first)).toMatchObject({ status: 2, stderr: expect.stringContaining('Add --resume') });
  expect(orrery(...first, '--resume').status).toBe(0);
  const rows = [readFileSync(out, 'utf8'), orrery(...sweep, '--shard', '2/2').stdout].flatMap((text) =>
    JSON.parse(text),
  );
  expect(rows.sort((a, b) => a.run - b.run)).toEqual(JSON.parse(orrery(...sweep, '--jobs', '3').stdout));
});

test('a test that fails is named with its seed, tick and system, and its JUnit report parses', async ({ page }) => {
  const dir = writeFiles(test.info().outputPath(), projectWith(TESTS));
  const report = test.info().outputPath('results.xml');
  const { status, stderr } = orrery('test', dir, '--junit', report);
  expect(status).toBe(1);
  expect(stderr).toMatch(/orrery.json:1: The test "heavy" failed with seed 1, tick \d+, system "fall": stone matches/);
  const cases = await page.evaluate(
    (xml) =>
      [...new DOMParser().parseFromString(xml, 'text/xml').querySelectorAll('testcase')].map((each) => [
        each.getAttribute('name'),
        each.firstElementChild?.tagName,
      ]),
    readFileSync(report, 'utf8'),
  );
  expect(cases).toEqual([
    [TESTS[0].name, undefined],
    ['heavy', 'failure'],
  ]);
});

test('every example has tests, which pass, as do those of format 1', () => {
  const folders = readdirSync('public/examples').map((name) => `public/examples/${name}`);
  for (const folder of [...folders, 'e2e/frozen/tests-1'])
    expect(orrery('test', folder, '--jobs', '1'), folder).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^ok /),
    });
  const rows = orrery('sweep', 'e2e/frozen/tests-1', 'gravity').stdout;
  expect(rows).toBe(readFileSync('e2e/frozen/tests-1/rows.json', 'utf8'));
});

test('a failure opens where it broke, and a breakpoint becomes a test with the keys that led to it', async ({
  page,
  serveFolder,
}) => {
  const { url, dir } = await serveFolder(projectWith(TESTS));
  await page.goto(url);
  const app = new Debugger(page);
  await app.select('stone');
  await page.keyboard.press('Control+k');
  await page.keyboard.type('Tests');
  await page.getByRole('option', { name: /^Tests/ }).click();
  await page.getByRole('button', { name: 'Run all' }).click();
  const results = page.getByRole('status', { name: 'Results' });
  await expect(results).toHaveText('1 passed, 1 failed');
  const failure = page.getByRole('button', { name: /^Failed with/ });
  const text = await failure.innerText();
  expect(orrery('test', dir).stdout).toContain(text.replace('Failed with ', ''));
  await failure.click();
  await expect(page.getByRole('group', { name: 'Run on show' })).toContainText('Rules.gravity = 20, seed 1');
  await expect(app.tick).toHaveText(/tick (\d+)/.exec(text)![1]);
  const y = page.getByRole('textbox', { name: 'Transform.y' });
  await expect(y).toHaveValue(/^1[01]\d/);

  await page.getByRole('button', { name: 'Close this run' }).click();
  await page.getByRole('radio', { name: 'Breakpoints' }).click();
  await page.getByRole('button', { name: 'New breakpoint' }).click();
  await page.getByRole('combobox', { name: 'Pause when' }).selectOption('match');
  await page.getByRole('combobox', { name: 'Query' }).fill('Transform.x > 5');
  await page.getByRole('button', { name: 'Add breakpoint' }).click();
  await app.playPast(3);
  await app.button('Play').click();
  await page.getByRole('application').focus();
  await page.keyboard.down('KeyD');
  await expect(page.getByRole('textbox', { name: 'Transform.x' })).toHaveValue('6');
  await page.keyboard.up('KeyD');
  const tick = await app.tick.innerText();
  await page.getByRole('button', { name: /^Keep as a test/ }).click();
  await expect(results).toHaveText('1 passed, 2 failed');
  await expect
    .poll(() => orrery('test', dir).stdout)
    .toContain(`tick ${tick}, system "fall": stone matches Transform.x > 5`);
});
