import type { ProjectDocument } from '../project/document.ts';
import { ProjectError } from '../project/fault.ts';
import { checkSize, decodeText } from '../project/text/decode-text.ts';
import { isAseprite } from './assets/aseprite.ts';
import { type Format, Importing, type Imported } from './importing.ts';
import { importLdtk } from './ldtk/import-ldtk.ts';
import { baseName, type ImportOptions, isImage, isTable, refuseFile, type SourceFiles } from './sources.ts';
import { importTable, importWorkbook } from './table/import-table.ts';
import { isWorkbook } from './table/sheets.ts';
import { TILED } from './tiled/import-tiled.ts';
import { importWorld, isTiledWorld } from './tiled/import-world.ts';
import { importGltf } from './gltf/import-gltf.ts';
import { isModel } from './model-path.ts';

const TABLE: Format = { name: 'table', read: importTable };
const WORKBOOK: Format = { name: 'table', read: importWorkbook, hasSheets: true };
const LDTK: Format = { name: 'ldtk', read: importLdtk, hasEntities: true };
const MODEL: Format = { name: 'gltf', read: importGltf, hasEntities: true };

const KINDS =
  'Orrery imports tables (.csv, .tsv, .txt, .xlsx), LDtk projects (.ldtk), Tiled maps and worlds (.tmx, .tmj, .world), glTF models (.glb, .gltf) and images.';

/** What to give in place of a file that cannot be imported alone. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/\.ldtkl$/i, 'This is one level of an LDtk project. Import its .ldtk file.'],
  [/\.(tsx|tsj|tx|tj)$/i, 'This is a tileset or a template. Import a Tiled map that uses it.'],
  [/\.(blend|fbx|obj|dae|stl|usdz?)$/i, 'Export this model as glTF (.glb) first.'],
  [/\.(xlsb?|ods|numbers)$/i, 'Save this spreadsheet as .xlsx or CSV first.'],
];

/** The project with the files brought in. Changes nothing that it is given, and throws a ProjectError for a bad file. */
export function importFiles(project: ProjectDocument, sources: SourceFiles, options: ImportOptions = {}): Imported {
  // A file may be found under another path than its own, and so is also known by its bytes.
  const used = new Set<string | Uint8Array | undefined>();
  const read = (path: string) => {
    const bytes = sources.read(path);
    used.add(path).add(bytes);
    return bytes;
  };
  const tracked = { ...sources, read };
  const importing = new Importing(project, tracked, options);
  const files = sources.paths.map((path) => {
    const bytes = sources.read(path) ?? refuseFile(path, 'There is no such file.');
    if (!isPicture(path)) checkSize(baseName(path), bytes.length);
    return { path, bytes };
  });
  type File = (typeof files)[number];
  const isUnused = ({ path, bytes }: File) => !used.has(path) && !used.has(bytes);

  // Worlds and maps go first, since what they use is not imported by itself as well.
  const worlds = files.filter(({ path }) => isTiledWorld(path));
  for (const { path, bytes } of worlds) importWorld(importing, tracked, path, bytes);
  const hasMap = sources.paths.some((path) => /\.(ldtk|tmx|tmj|world)$/i.test(path) || isModel(path));
  const others: File[] = [];
  for (const file of files.filter((file) => !worlds.includes(file) && isUnused(file))) {
    // Beside a map or a model, a text file is its notes, its licence or its enums.
    const format = hasMap && /\.txt$/i.test(file.path) ? undefined : formatOf(file.path, file.bytes);
    if (format) importing.add(format, file.path, file.bytes);
    else others.push(file);
  }
  if (others.length === files.length && !sources.paths.some(isPicture)) {
    const advice = (path: string) => ADVICE.find(([pattern]) => pattern.test(path))?.[1] ?? KINDS;
    throw new ProjectError(others.slice(0, 5).map(({ path }) => ({ message: `${baseName(path)}: ${advice(path)}` })));
  }
  for (const { path } of others.filter(isUnused)) {
    if (isPicture(path)) importing.addImage(path);
    else importing.leftOut.add('Files that nothing uses', baseName(path));
  }
  return importing.finish();
}

const isPicture = (path: string) => isImage(path) || isAseprite(path);

function formatOf(path: string, bytes: Uint8Array): Format | undefined {
  if (isTable(path)) return TABLE;
  if (isWorkbook(path)) return WORKBOOK;
  if (isModel(path)) return MODEL;
  if (/\.ldtk$/i.test(path)) return LDTK;
  if (/\.(tmx|tmj)$/i.test(path)) return TILED;
  if (!/\.(json|xml)$/i.test(path)) return undefined;
  const text = decodeText(bytes, baseName(path));
  if (/"jsonVersion"\s*:/.test(text) && /"defs"\s*:/.test(text)) return LDTK;
  return /<map\s/.test(text) || (/"layers"\s*:/.test(text) && /"tilesets"\s*:/.test(text)) ? TILED : undefined;
}
