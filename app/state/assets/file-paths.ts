// Where files other than orrery.json and scripts name assets: tile maps, the records of imports, and the maps of other tools.
import { isTileMap } from '../../../engine/core/tiles/tile-map.ts';
import { isRecordFile } from '../../../engine/interchange/merge/record-file.ts';
import { fingerprint } from '../../../engine/project/fingerprint.ts';
import { importPath } from '../../../engine/project/scripts/import-path.ts';
import { createStore } from '../store.ts';
import { isModel, unescaped } from '../../../engine/interchange/model-path.ts';
import { asText, type FileContent } from '../../../engine/project/file-content.ts';

/** `source` is a file of LDtk, Tiled, Aseprite or glTF, which names images from its own folder and is never rewritten. */
export type ReferrerKind = 'tile map' | 'import' | 'source';

const SOURCE = /\.(ldtkl?|tm[xj]|ts[xj]|t[xj]|gltf|json)$/i;
/** The second group is there if the string is a key. */
const STRING = /("[^"\\\n]*(?:\\.[^"\\\n]*)*")(\s*:)?/g;
const PATH = /^[^\n]{1,500}\.\w{2,5}$/;

function holderOf(path: string, content: FileContent): ReferrerKind | undefined {
  if (isTileMap(path)) return 'tile map';
  if (isRecordFile(path, content)) return 'import';
  return SOURCE.test(path) ? 'source' : undefined;
}

function valueOf(token: string): string {
  try {
    return token.includes('\\') ? (JSON.parse(token) as string) : token.slice(1, -1);
  } catch {
    return '';
  }
}

export interface FilePaths {
  readonly holder?: ReferrerKind;
  /** All that could be the path of one of the project's files. */
  readonly paths: ReadonlySet<string>;
}

interface Read extends FilePaths {
  readonly content: FileContent;
}

const useKnown = createStore<{ readonly files?: Map<string, Read> }>('project', {});

/** A file is read once for each content. */
export function pathsInFile(file: string, content: FileContent): FilePaths {
  const { files = new Map<string, Read>() } = useKnown.getState();
  const known = files.get(file);
  if (known?.content === content) return known;
  const holder = holderOf(file, content);
  const paths = new Set<string>();
  for (const [, token, colon] of holder ? asText(content).matchAll(STRING) : []) {
    const written = colon ? '' : valueOf(token!);
    const value = isModel(file) && PATH.test(written) ? unescaped(written) : written;
    if (PATH.test(value)) paths.add(holder === 'source' ? (importPath(`./${value}`, file) ?? '') : value);
  }
  if (holder) useKnown.setState({ files: files.set(file, { content, holder, paths }) });
  return { holder, paths };
}

/** JSON with other string values, and with every other character as it was. */
export function withStrings(content: FileContent, replacements: ReadonlyMap<string, string>): FileContent {
  const text = asText(content).replace(STRING, (whole, token: string, colon?: string) => {
    const replacement = colon ? undefined : replacements.get(valueOf(token));
    return replacement === undefined ? whole : JSON.stringify(replacement);
  });
  return typeof content === 'string' ? text : new TextEncoder().encode(text);
}

/** As an import records it, to tell later whether the project has changed the map. */
export const fingerprintOfMap = (content: FileContent) => fingerprint(asText(content).replaceAll('\r\n', '\n'));
