import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { describe } from '../core/errors.ts';
import { suggest } from '../core/nearest.ts';
import { importFiles } from '../interchange/import-files.ts';
import type { Side } from '../interchange/merge/three-way.ts';
import { describeChoice, type Report, someOf, summaryOf } from '../interchange/report.ts';
import type { ImportOptions } from '../interchange/sources.ts';
import { isEncoding } from '../interchange/table/decode-table.ts';
import { isWorkbook, workbookReaderFor } from '../interchange/table/sheets.ts';
import { withTiledProject } from '../interchange/tiled/custom-types.ts';
import { isTiledWorld } from '../interchange/tiled/import-world.ts';
import { findProblems } from '../project/check/problems.ts';
import { PROJECT_FILE, type ProjectDocument } from '../project/document.ts';
import { formatFault } from '../project/fault.ts';
import { GEN_FILE, pathProblem } from '../project/names.ts';
import { newProject } from '../project/new-project.ts';
import { faultInScene, MAIN_SCENE, sceneAt, sceneNames, viewScene } from '../project/scenes.ts';
import { checkSize, decodeText } from '../project/text/decode-text.ts';
import { writeDocument } from '../project/text/document-text.ts';
import { locate } from '../project/text/locate.ts';
import { parseProject } from '../project/text/parse.ts';
import { type Call, CallError, type Subcommand } from './command.ts';
import { writeGen } from './gen.ts';
import { ProjectFolder } from './project-folder.ts';
import { folderOf } from './read-project.ts';
import { isSystemError } from './system-error.ts';

export const importCommand: Subcommand = {
  usage: 'import FILE DIR [--scene NAME] [--sheet NAME]',
  summary:
    'Brings a table, a workbook, an LDtk or Tiled file, a glTF model or an image into DIR, making the project if there is none.',
  operands: ['FILE', 'DIR'],
  options: {
    scene: {
      value: 'NAME',
      help: 'Put the entities in this scene, which is made if need be, and not in the main one.',
    },
    sheet: { value: 'NAME', help: 'The sheet of a workbook. By default, the one imported before, or else the first.' },
    conflicts: {
      value: 'file|project',
      help: "Whose version to keep where both have changed. By default, the file's.",
    },
    removed: {
      value: 'delete|keep',
      help: 'What becomes of configs and entities that have left the file. By default, those that the project neither changed nor uses are deleted.',
    },
    as: {
      value: 'NAME',
      help: 'Take FILE as the file of this name: to update what that brought, or to keep two apart.',
    },
    encoding: {
      value: 'NAME',
      help: 'The code page of a table that is not Unicode, such as windows-1251 or shift_jis.',
    },
    decimal: { value: 'point|comma', help: "A table's decimal mark, where its numbers do not show it." },
  },
  async run(call) {
    const file = call.operands[0]!;
    const dir = folderOf(call.operands[1]!);
    const options = optionsOf(call, portable(resolve(file)));
    if (!readIfThere(file)) throw new CallError(`There is no file ${file}.`);
    if (statSync(dir, { throwIfNoEntry: false })?.isFile()) throw new CallError(`"${dir}" is not a folder.`);

    const old = readIfThere(join(dir, PROJECT_FILE));
    const text = old ? decodeText(old) : String(newProject(basename(resolve(dir))).get(PROJECT_FILE));
    const source = { text, document: parseProject(text) };
    const sources = {
      paths: withTiledProject(portable(resolve(file)), beside),
      read: readIfThere,
      beside,
      realPath,
      inProject(path: string) {
        const inner = [resolve(dir), realPath(resolve(dir))].map((folder) => portable(relative(folder, path)));
        return inner.find((each) => !pathProblem(each));
      },
    };
    const assetAt = (path: string) => readIfThere(join(dir, path));
    const projectPaths = existsSync(dir) ? await (await ProjectFolder.open(dir)).list() : [];
    const openWorkbook = await workbookReaderFor(sources.paths);
    const { scene = MAIN_SCENE } = options;
    const start = withScene(source.document, scene);
    const imported = importFiles(start, sources, { ...options, assetAt, projectPaths, openWorkbook });
    const { document, assets, removed, records, report } = imported;
    const written = writeDocument(source, document);
    checkSize(PROJECT_FILE, Buffer.byteLength(written));

    await mkdir(dir, { recursive: true });
    const folder = await ProjectFolder.open(dir);
    for (const [path, bytes] of assets) await folder.write(path, bytes);
    if (!old || written !== text) await folder.write(PROJECT_FILE, written);
    for (const path of removed) await folder.remove(path);
    // Last, so that an import that is cut short is never on record as done.
    for (const [path, bytes] of records) await folder.write(path, bytes);
    if (existsSync(join(dir, GEN_FILE))) await writeGen(folder, document);

    const found = findProblems(viewScene(document, scene)).map((fault) => faultInScene(scene, fault));
    const problems = locate(written, found.slice(0, 10));
    const near = suggest(scene, sceneNames(source.document).slice(1));
    const lines = [
      summaryOf(report),
      ...(start === source.document ? [] : [`Made the scene ${describe(scene)}.${near}`]),
      ...differencesOf(report),
      ...report.leftOut.map((line) => `Left out: ${line}`),
      ...report.notes.map((line) => `Note: ${line}`),
      ...problems.map((fault) => `Problem: ${formatFault(fault)}`),
    ];
    process.stdout.write(`${lines.join('\n')}\n`);
  },
};

function withScene(document: ProjectDocument, scene: string): ProjectDocument {
  return sceneAt(document, scene) ? document : { ...document, scenes: { ...document.scenes, [scene]: {} } };
}

/** Every conflict has a line, since that is the only trace of the value that lost. */
function differencesOf({ choices, changes }: Report): string[] {
  const ofKind = (kind: string) => choices.filter((choice) => choice.kind === kind);
  const gone = (side: Side) => ofKind('removed').flatMap((choice) => (choice.side === side ? [choice.subject] : []));
  const listed = (heading: string, names: string[], most = Infinity) =>
    names.length > 0 ? [`${heading}: ${someOf(names, most)}.`] : [];
  const kept = ofKind('kept').map(({ subject, place, project }) => `${subject} (${place || project})`);
  return [
    ...ofKind('conflict').map((choice) => `Conflict: ${describeChoice(choice)}`),
    ...changes.map((line) => `Changed: ${line}`),
    ...listed('Removed, as the file no longer has them', gone('file')),
    ...listed('Kept, though the file no longer has them', gone('project'), 20),
    ...listed('Kept as changed in the project', kept, 20),
  ];
}

function oneOf<Word extends string>(call: Call, option: string, words: readonly Word[]): Word | undefined {
  const text = call.text(option);
  const word = words.find((word) => word === text);
  if (text === word) return word;
  throw new CallError(`--${option} must be ${words.join(' or ')}, not ${describe(text)}.`);
}

const portable = (path: string) => path.replaceAll(sep, '/');

function optionsOf(call: Call, path: string): ImportOptions {
  const encoding = call.text('encoding');
  if (encoding !== undefined && !isEncoding(encoding)) {
    throw new CallError(`${describe(encoding)} is not an encoding. Give one such as windows-1251 or shift_jis.`);
  }
  const as = call.text('as');
  if (as !== undefined && !/^[^/\\#.][^/\\]*$/.test(as)) {
    throw new CallError(`--as must be a file's name without a folder, such as foes.csv, not ${describe(as)}.`);
  }
  if (as !== undefined && isTiledWorld(path))
    throw new CallError('--as is not for a world, whose maps are known by their own names.');
  const sheet = call.text('sheet');
  if (sheet !== undefined && !isWorkbook(path)) throw new CallError('--sheet is only for an .xlsx workbook.');
  const forFile = (value: string | undefined) => (value === undefined ? undefined : new Map([[path, value]]));
  const sides = {
    conflict: oneOf(call, 'conflicts', ['file', 'project']),
    removed: oneOf(call, 'removed', ['delete', 'keep']) === 'keep' ? 'project' : 'file',
    kept: 'project',
  } as const;
  return {
    encoding,
    knownAs: forFile(as),
    sheets: forFile(sheet),
    decimal: oneOf(call, 'decimal', ['point', 'comma']),
    scene: call.text('scene'),
    choose: (_, kind) => sides[kind],
  };
}

/** Of a file that is not there, as much as can be followed. */
function realPath(path: string): string {
  if (existsSync(path)) return portable(realpathSync(path));
  return dirname(path) === path ? path : portable(join(realPath(dirname(path)), basename(path)));
}

function beside(path: string): string[] {
  try {
    return readdirSync(dirname(path));
  } catch (error) {
    if (isSystemError(error, 'EACCES', 'EPERM', 'ENOENT')) return [];
    throw error;
  }
}

function readIfThere(path: string): Uint8Array | undefined {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return undefined;
    checkSize(basename(path), stats.size);
    return readFileSync(path);
  } catch (error) {
    if (isSystemError(error, 'ENOENT', 'ENOTDIR', 'ENAMETOOLONG')) return undefined;
    throw error;
  }
}
