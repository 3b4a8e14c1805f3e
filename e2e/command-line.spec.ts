import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { COMMAND, writeFiles } from './command.fixture.ts';
import { counterProject, counting } from './counter.fixture.ts';

function orrery(...args: string[]) {
  const cwd = test.info().outputPath();
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], { cwd, encoding: 'utf8' });
  return { status, stdout, stderr };
}

test('--help and --version answer on standard output', () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(orrery('--version')).toEqual({ status: 0, stdout: `${version}\n`, stderr: '' });
  expect(orrery('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('orrery check DIR') });
  expect(orrery('run', '--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--ticks N') });
});

test('a wrong call exits with 2 and says what to change', ({ baseURL }) => {
  const { port } = new URL(baseURL!);
  const calls: [string[], string][] = [
    [['chek', 'pond'], '"chek" is not a command. Did you mean "check"?'],
    [['check'], 'DIR is missing.'],
    [['check', 'nowhere'], 'There is no folder nowhere.'],
    [['check', '.'], '. is not a folder with an orrery.json.'],
    [['run', '.', '--tick', '1'], 'There is no option --tick. Did you mean --ticks?'],
    [['--port'], '--port needs a value'],
    [['--port', '1.5'], '--port must be a whole number, not "1.5".'],
    [['--port', port, '--no-open'], `Port ${port} is taken`],
  ];
  for (const [args, message] of calls) {
    expect(orrery(...args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  }
});

test('a malformed project exits with 1, its place and no stack trace', () => {
  const dir = writeFiles(test.info().outputPath(), { 'orrery.json': '{\n  "orrery": 1\n  "name": "Yard"\n}' });
  const stderr = 'orrery.json:3: A comma is missing before "name"\n';
  expect(orrery('check', dir)).toEqual({ status: 1, stdout: '', stderr });
});

test('check warns of what a script names and the project lacks, and still passes', () => {
  const files = counterProject(counting("if (count.valeu === 500) world.find('lfet');"));
  expect(orrery('check', writeFiles(test.info().outputPath('game'), files))).toEqual({
    status: 0,
    stdout: '',
    stderr: `scripts/count.ts:9: Warning: The script names the field "valeu" of Count, which the project lacks. Did you mean "value"?
scripts/count.ts:9: Warning: The script names the entity "lfet", which the project lacks. Did you mean "left"?
No faults, but 2 warnings: 2 entities, 1 system.
`,
  });
});

test('check covers every scene, and --scene picks one', () => {
  const scenes = {
    cave: { entities: [{ id: 'bat' }] },
    ruin: { entities: [{ id: 'a', traits: { ChildOf: { target: 'bat' } } }] },
  };
  const text = JSON.stringify({ orrery: 1, scenes }).replace('"ruin"', '\n"ruin"');
  writeFiles(test.info().outputPath('game'), { 'orrery.json': text });
  expect(orrery('check', 'game')).toMatchObject({ status: 1, stderr: expect.stringContaining('orrery.json:2') });
  expect(orrery('check', 'game', '--scene', 'cave').status).toBe(0);
  expect(JSON.parse(orrery('run', 'game', '--ticks', '0', '--scene', 'cave').stdout).entities).toMatchObject([
    { id: 'bat' },
  ]);
  expect(orrery('run', 'game', '--ticks', '0', '--scene', 'cav')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "cave"?'),
  });
});

test('a script that throws from a promise exits with 1 and its line', () => {
  const script = "export default [];\nPromise.reject(new Error('late'));";
  const dir = writeFiles(test.info().outputPath(), {
    'orrery.json': '{ "orrery": 1, "scripts": ["a.ts"] }',
    'a.ts': script,
  });
  expect(orrery('run', dir, '--ticks', '1')).toMatchObject({ status: 1, stderr: 'a.ts:2: Error: late\n' });
});
