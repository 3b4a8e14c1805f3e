// The files of an exported game.
import { Hash } from '../../core/saving/hash.ts';
import type { ProjectDocument, ProjectFiles } from '../document.ts';
import { packGame } from './pack.ts';
import { GAME_GLOBAL, LOADING_ID } from './packed-game.ts';
import { Transform3D } from '../../core/built-ins.ts';
import { placedTrait } from '../world/placement.ts';

export interface Export {
  readonly document: ProjectDocument;
  readonly files: ProjectFiles;
  /** The scene that the game starts in. */
  readonly scene: string;
}

export const PAGE_FILE = 'index.html';

const NOT_LOADED = 'The game did not load. One of its files is missing or damaged, or this browser is too old.';

/** The scripts run through `eval`, as in the editor. Nothing can be fetched from another host. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' file: 'unsafe-inline' 'unsafe-eval'",
  "style-src 'unsafe-inline'",
  'img-src blob: data:',
  'connect-src blob: data:',
].join('; ');

/** The game as one page, which needs no server. */
export async function gameAsPage(project: Export): Promise<string> {
  const scripts = [...(await scriptsOf(project)).values()];
  // Inside a script element, these two are all that can end it or keep it from ending.
  const inline = (code: string) => `<script>${code.replace(/<(?=\/script|!--)/gi, '\\x3c')}</script>`;
  return signed(pageOf(project.document, scripts.map(inline)), '<!--', '-->');
}

/** The game as the files of a folder, by name. */
export async function gameAsFolder(project: Export): Promise<Map<string, string>> {
  const scripts = await scriptsOf(project);
  // The hash keeps a browser from joining a new page to a script that it has cached.
  const tags = [...scripts].map(([name, code]) => `<script src="${name}?${new Hash().add(code)}"></script>`);
  return new Map([
    ...[...scripts].map(([name, code]) => [name, signed(code, '/*', '*/')] as const),
    [PAGE_FILE, signed(pageOf(project.document, tags), '<!--', '-->')],
  ]);
}

async function scriptsOf({ document, files, scene }: Export): Promise<Map<string, string>> {
  const { game, uses } = packGame(document, files, scene);
  const player = await (uses('Transform3D') || spawnsInSpace(document)
    ? import('virtual:player/space')
    : import('virtual:player/flat'));
  const font = uses('Text') ? (await import('virtual:player/font')).default : undefined;
  const hasAccents = Object.values(game.texts).some((text) => /[\xa0-\xff]|\\(u00|x)[a-f]/i.test(text));
  // As text for JSON.parse, since in a literal a name such as __proto__ would be lost.
  const data = JSON.stringify(JSON.stringify({ ...game, font: hasAccents ? font?.latin : font?.ascii })).replaceAll(
    '<',
    '\\u003c',
  );
  return new Map([
    ['game.js', `${GAME_GLOBAL} = JSON.parse(${data});\n${font?.licence ?? ''}`],
    ['player.js', player.default],
  ]);
}

function spawnsInSpace(document: ProjectDocument): boolean {
  const spawners = [document, ...Object.values(document.scenes ?? {})].flatMap((scene) => scene.spawners ?? []);
  return spawners.some(({ placement }) => placement && placedTrait(placement) === Transform3D);
}

function pageOf({ name }: ProjectDocument, scripts: readonly string[]): string {
  const title = (name || 'Untitled').replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title}</title>
<body style="margin: 0; background: #101319; color: #fff">
<noscript>This game needs JavaScript.</noscript>
<p id="${LOADING_ID}" style="margin: 45vh 16px 0; font: 16px system-ui, sans-serif; text-align: center">Loading…</p>
<script>onload = () => document.getElementById('${LOADING_ID}')?.replaceChildren('${NOT_LOADED}')</script>
${scripts.join('\n')}
`;
}

const SIGNATURE = /(?:<!--|\/\*) Exported by Orrery, format 1, check (\w+) (?:-->|\*\/)\n$/;

/** Ends a file with a comment, by which a later export knows that nobody has changed it. */
function signed(text: string, open: string, close: string): string {
  return `${text}\n${open} Exported by Orrery, format 1, check ${new Hash().add(`${text}\n`)} ${close}\n`;
}

/** Whether an export wrote this text, just as it is. Line ends do not count, since version control may change them. */
export function isAsExported(stored: string): boolean {
  return [stored, stored.replaceAll('\r\n', '\n')].some((text) => {
    const [signature, check] = SIGNATURE.exec(text.slice(-100)) ?? [];
    return signature !== undefined && check === String(new Hash().add(text.slice(0, -signature.length)));
  });
}
