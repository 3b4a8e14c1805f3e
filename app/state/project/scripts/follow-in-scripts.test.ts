import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { expand, type FieldSpec } from '../../../../engine/core/field.ts';
import type { ProjectDocument } from '../../../../engine/project/document.ts';
import { idsOf } from '../../../../engine/project/members.ts';
import { missingNames } from '../../../../engine/project/scripts/names/reader.ts';
import { scripted, scriptsIn } from '../../../../engine/project/scripts/names/script-name.ts';
import { loadScripts } from '../../../../engine/project/scripts/scripts.ts';
import { openWorld } from '../../../../engine/project/world/open-world.ts';
import { entityEditor } from '../../entities/editor.ts';
import { createConfigFrom, removeChild } from '../config-actions.ts';
import { currentDocument, replaceProject, undo, useProject } from '../project.ts';
import {
  answerReviews,
  choosers,
  definitionRefactors,
  MENAGERIE,
  ownersOf,
  unusedName,
} from '../refactors/refactor.fixture.ts';
import { renameChild, renameDefined, renameSystem } from '../refactors/rename-actions.ts';
import { type Snapshot, snapshotOf } from '../snapshot.ts';
import { renameScript } from './files.ts';

type Choose = <T>(choices: readonly T[]) => T;

const PROJECT: ProjectDocument = { ...MENAGERIE, scenes: undefined, spawners: undefined, scripts: ['scripts/main.ts'] };
const DECLARED = [...Object.keys({ ...PROJECT.traits, ...PROJECT.resources }), ...PROJECT.flags!];
const FIRST_PROBE = 8;

/** Ways to bring a string to where it is used. */
const CARRIERS = [
  (text: string, use: (text: string) => string) => use(`'${text}'`),
  (text: string, use: (text: string) => string) => use(`\`${text}\``),
  (text: string, use: (text: string) => string) => `["${text}"].every((name) => ${use('name')})`,
  (text: string, use: (text: string) => string) =>
    `{ const held = { a: '${text}' } as const; return ${use('held.a')}; }`,
  (text: string, use: (text: string) => string) => `((name: string) => ${use('name')})('${text}')`,
];

/** Expressions that are true for as long as the fields and enum values that they name exist. */
function fieldProbes(choose: Choose, name: string, holder: string, fields: Record<string, FieldSpec>): string[] {
  return Object.entries(fields).flatMap(([key, spec]) => {
    const field = expand(spec);
    const reads = [
      `${holder}.${key} !== undefined`,
      choose(CARRIERS)(key, (text) => `${holder}[${text}] !== undefined`),
      `{ const { ${key}: value } = ${holder}; return value !== undefined; }`,
    ];
    const inner = field.type === 'struct' ? fieldProbes(choose, name, `${holder}.${key}`, field.fields) : [];
    const values = field.type === 'enum' ? field.values : [];
    const writes = values.map((value) =>
      choose(CARRIERS)(value, (text) => `world.spawn(${name}({ ${key}: ${text} }))`),
    );
    return [choose(reads), ...inner, ...writes];
  });
}

/** A project whose script tries one name on each line, and logs whether it works. */
function probing(choose: Choose): Snapshot {
  const all = [
    ...[...idsOf(PROJECT)].map((id) =>
      choose(CARRIERS)(id, (text) => choose([`world.find(${text})`, `find(world, ${text})`])),
    ),
    ...Object.keys(PROJECT.configs!).map((name) =>
      choose([`gen.configs.${name}`, choose(CARRIERS)(name, (text) => `configs[${text}]`)]),
    ),
    ...DECLARED.map((name) => choose([name, `gen.${name}`, `({ ${name} }).${name}`])),
    ...Object.entries(PROJECT.traits!).flatMap(([name, { fields = {}, relation }]) =>
      relation ? [] : fieldProbes(choose, name, `world.get(world.spawn(${name}), ${name})!`, fields),
    ),
    choose(CARRIERS)('idle', (text) => `world.enabled(${text})`),
  ];
  const decoys = [...idsOf(PROJECT), ...DECLARED, 'x', 'red', 'idle'].join("', '");
  const main = `import { system } from 'orrery-ecs';
import * as gen from '../orrery.gen';
import { configs, ${DECLARED.join(', ')} } from '../orrery.gen';
import { find, idle } from './lib';
const decoys = ['${decoys}'], point = { x: 1, current: 2 }; // Health, nemo
const probe = (run: () => unknown) => { try { console.log(Boolean(run())); } catch { console.log(false); } };
export default [idle, system({ name: 'probe', exclusive: true, after: ['idle'], run({ world }) {
${all.map((line) => `probe(() => ${line});`).join('\n')}
} })];`;
  const lib = `import { system } from 'orrery-ecs'; import '../orrery.gen';
export const find = (place, id) => place.find(id); export const idle = system({ name: 'idle', run() {} });`;
  const files = { 'orrery.json': JSON.stringify(PROJECT), 'scripts/main.ts': main, 'scripts/lib.ts': lib };
  return snapshotOf(new Map(Object.entries(files)));
}

/** Runs the project, and gives the lines that fail. */
function failingLines({ document, files }: Snapshot): number[] {
  const results: boolean[] = [];
  const console = { log: (result: boolean) => results.push(result) };
  const { world, faults } = openWorld(document, (world, definitions) =>
    loadScripts(document.scripts!, { sources: scriptsIn(files), definitions, world, console }),
  );
  world.tick(1 / 60);
  expect([faults, results.length > 0]).toEqual([[], true]);
  return results.flatMap((works, index) => (works ? [] : FIRST_PROBE + index));
}

function refactorsOf(choose: Choose): Record<string, () => unknown> {
  const id = choose(PROJECT.entities!).id;
  const child = choose(ownersOf(currentDocument()).filter((owner) => owner.kind === 'config' && owner.child?.length));
  const { retype: _, ...ofDefinitions } = definitionRefactors(choose);
  return {
    ...ofDefinitions,
    renameEntity: () => entityEditor().rename(id, `it's ${unusedName()}`),
    renameChild: () => renameChild(child, unusedName()),
    renameByMakingConfig: () => createConfigFrom('nemo', true),
    renameSystem: () => renameSystem('idle', unusedName()),
    renameScript: () => renameScript(choose(['scripts/lib.ts', 'scripts/main.ts']), choose(['a.ts', 'a/b/index.ts'])),
    deleteEntity: () => entityEditor().delete([id]),
    deleteChild: () => removeChild(child),
  };
}

it('scripts work after a rename, and just the lines that a deletion breaks are listed first and warned of', async () => {
  const reviews = answerReviews();
  const effective = new Set<string>();
  const property = fc.asyncProperty(choosers, async (choose: Choose) => {
    const before = probing(choose);
    replaceProject(before);
    expect([failingLines(before), missingNames(scripted(before))]).toEqual([[], []]);

    const [kind, run] = choose(Object.entries(refactorsOf(choose)));
    // An inherited child refuses to be renamed.
    if (Array.isArray(await run())) return;
    await vi.waitFor(() => expect(useProject.getState().past).toHaveLength(1), { interval: 1 });
    const after = useProject.getState().snapshot;
    const failing = failingLines(after);
    const listed = reviews.splice(0).flatMap(({ lost }) => lost.map(({ place }) => place!.line));
    const warned = missingNames(scripted(after)).map(({ place }) => place.line);
    const inProbes = (lines: number[]) => [...new Set(lines.filter((line) => line >= FIRST_PROBE))];

    expect(inProbes(listed), kind).toEqual(failing);
    // A lost definition is warned of once, at its import.
    if (warned.includes(3)) expect(failing, kind).toEqual(expect.arrayContaining(inProbes(warned)));
    else expect(inProbes(warned), kind).toEqual(failing);
    if (kind.startsWith('rename')) expect([failing, listed, warned], kind).toEqual([[], [], []]);
    const decoysIn = ({ document, files }: Snapshot) => String(files.get(document.scripts![0]!)).split('\n')[4];
    expect(decoysIn(after)).toBe(decoysIn(before));
    if (failing.length > 0 || after.files !== before.files) effective.add(kind);
    undo();
    expect(useProject.getState().snapshot).toBe(before);
  });
  await fc.assert(property, { seed: 1, numRuns: 150, endOnFailure: true });
  expect([...effective].sort()).toEqual(Object.keys(refactorsOf((choices) => choices[0]!)).sort());
});

it('lists a config that a script chooses by an enum, though no script spells its name', async () => {
  const traits = { Wave: { fields: { creep: { type: 'enum', values: ['Grunt'] } } } };
  const script = `import { configs, Wave } from './orrery.gen';
    export const send = (world) => world.query(Wave).each(({ creep }) => world.defer.spawn(configs[creep]));`;
  const files = { 'orrery.json': JSON.stringify({ orrery: 1, traits, configs: { Grunt: {} } }), 'a.ts': script };
  replaceProject(snapshotOf(new Map(Object.entries(files))));
  const reviews = answerReviews(false);
  renameDefined({ kind: 'config', name: 'Grunt' }, 'Orc');
  await vi.waitFor(() => expect(reviews).toMatchObject([{ lost: [{ place: { file: 'a.ts', line: 2 } }] }]));
  expect(useProject.getState().past).toEqual([]);
});
