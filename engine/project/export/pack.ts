import { toBase64 } from '../../core/saving/portable.ts';
import { isTileMap } from '../../core/tiles/tile-map.ts';
import { holderOf, writtenTraits } from '../built-ins.ts';
import { type Named, PROJECT_FILE, type ProjectDocument, type ProjectFiles } from '../document.ts';
import { SCRIPT_PATH } from '../names.ts';
import { compileScript } from '../scripts/compile.ts';
import { resolveImport } from '../scripts/import-path.ts';
import { isForeign } from '../scripts/library-path.ts';
import type { CompiledScript } from '../scripts/modules.ts';
import { decodeText } from '../text/decode-text.ts';
import type { PackedGame } from './packed-game.ts';
import { touchKeysIn } from './touch-keys.ts';
import { isSound } from '../../core/sound-fields.ts';
import { asBytes } from '../file-content.ts';

/** What a game can draw. A sound goes along too. A level's source, a spreadsheet or a note stays at home. */
const ASSET_PATH = /\.(png|jpe?g|gif|webp|avif|bmp|svg|hdr|glb|gltf|bin)$/i;

export interface Packed {
  readonly game: PackedGame;
  /** Whether the data or a script names a built-in. */
  uses(builtIn: string): boolean;
}

/** The project must have no problems. */
export function packGame(document: ProjectDocument, files: ProjectFiles, scene: string): Packed {
  const textOf = (path: string) => {
    const content = files.get(path)!;
    return typeof content === 'string' ? content : decodeText(content, path);
  };
  const paths = [...files.keys()];
  const scripts = reachedScripts(document, paths, textOf);
  const written = [PROJECT_FILE, ...Object.keys(scripts), ...paths.filter(isTileMap)];
  const texts = Object.fromEntries(written.map((path) => [path, textOf(path)]));
  const binaries = Object.fromEntries(
    [...files].flatMap(([path, content]) =>
      ASSET_PATH.test(path) || isSound(path) ? [[path, toBase64(asBytes(content))]] : [],
    ),
  );
  const code = Object.entries(scripts).flatMap(([path, { code }]) => (isForeign(path, texts[path]!) ? [] : code));
  const isNamed = (name: string) => code.some((text) => text.includes(`.${name}`));
  return {
    game: { document, scene, texts, binaries, scripts, touchKeys: touchKeysIn(code) },
    uses: (name) => !holderOf(name, document) && (writtenTraits(document).has(name) || isNamed(name)),
  };
}

/** The listed scripts and all that they import. */
function reachedScripts(
  document: ProjectDocument,
  paths: readonly string[],
  textOf: (path: string) => string,
): Named<CompiledScript> {
  const all = paths.filter((path) => SCRIPT_PATH.test(path));
  const reached = new Map<string, CompiledScript>();
  const waiting = new Set(document.scripts);
  for (const path of waiting) {
    const compiled = compileScript(path, textOf(path));
    reached.set(path, compiled);
    for (const [, , specifier] of compiled.code.matchAll(/\brequire\((['"`])(.+?)\1\)/g)) {
      const imported = importedBy(specifier!, path, all);
      if (imported !== undefined && all.includes(imported)) waiting.add(imported);
    }
  }
  return Object.fromEntries(reached);
}

function importedBy(specifier: string, from: string, scripts: readonly string[]): string | undefined {
  try {
    return resolveImport(specifier, from, scripts);
  } catch {
    // It is the library, or only looks like an import, as in a comment.
    return undefined;
  }
}
