import { MAIN_SCENE } from '../../scenes.ts';
import { describeName, idsByScene, Inventory } from './inventory.ts';
import { importAt } from './imported-variable.ts';
import { faultAt, inOrder, type NameFault } from './missing-names.ts';
import { type ScriptNames, readScripts } from './read-scripts.ts';
import { keyOf, type ScriptedProject, type ScriptName } from './script-name.ts';
import type { NameSite, Usage } from './values.ts';
import { literalsOf, mayName } from './literals.ts';

/** Each place where a script of `after` names, or may name, something that `before` has and `after` lacks. */
export function namesLost(before: ScriptedProject, after: ScriptedProject): NameFault[] {
  const had = new Inventory(before);
  const left = new Inventory(after);
  const lost = had.lostIn(left);
  // The old definitions tell what a script's words meant.
  const reading = readScripts({ ...after, document: before.document });

  const named = [...reading.usages].flatMap(([site, usage]) => {
    const message =
      usage.names.size > 0
        ? [...usage.names.values()].map((name) => lossOf(name, had, left)).find(Boolean)
        : doubtAbout(site, usage, lost);
    if (!message) return [];
    const uses = site.form === 'import' ? importAt(reading.scripts.get(site.file)!, site)?.uses : undefined;
    return [site, ...(uses ?? [])].map(({ start }) => faultAt(after, { ...site, start }, message));
  });
  const spelled = inLiterals(after, reading, lost).filter((fault) => !named.some((other) => isSamePlace(fault, other)));
  return inOrder([...named, ...spelled, ...inTypes(before, after, reading, lost), ...inUnread(after, reading, lost)]);
}

const isSamePlace = ({ place: a }: NameFault, { place: b }: NameFault) =>
  a.file === b.file && a.line === b.line && a.column === b.column;

function inLiterals(after: ScriptedProject, { scripts }: ScriptNames, lost: readonly ScriptName[]): NameFault[] {
  const assets = lost.filter(({ kind }) => kind === 'asset');
  const literals = assets.length > 0 ? [...scripts].flatMap(([file, script]) => literalsOf(file, script)) : [];
  return literals.flatMap((literal) => {
    const asset = assets.find(({ name }) => mayName(literal, name));
    const verb = literal.isStart ? 'may name' : 'names';
    return asset ? faultAt(after, literal, `The script ${verb} ${describeName(asset)}.`) : [];
  });
}

function lossOf(name: ScriptName, had: Inventory, left: Inventory): string | undefined {
  // What held it is gone too, and is listed.
  if (!had.has(name) || ('path' in name && !left.fieldAt(name.path))) return undefined;
  if (!left.has(name)) return `The script names ${describeName(name)}.`;
  if (name.kind !== 'entity') return undefined;
  const ids = idsByScene(left.project.document);
  const scene = had.scenesWith(name.name).find((each) => ids.get(each)?.has(name.name) === false);
  if (scene === undefined) return undefined;
  const where = scene === MAIN_SCENE ? 'the main scene' : `the scene ${JSON.stringify(scene)}`;
  return `The script names ${describeName(name)}, which it will not find in ${where}.`;
}

/** A string may be the name of anything, but a word only of what scripts reach with a dot. */
function doubtAbout({ text, form }: NameSite, usage: Usage, lost: readonly ScriptName[]): string | undefined {
  const { starts } = usage;
  const unsure = usage.unsure || usage.stray;
  if (!unsure && !starts) return undefined;
  const fits = ({ kind, name }: ScriptName) => {
    if (kind === starts && name.startsWith(text)) return true;
    const isReachable = form === 'string' || kind === 'field' || (form === 'member' && kind === 'config');
    return unsure && name === text && isReachable;
  };
  const name = lost.find(fits);
  return name && `The script may name ${describeName(name)}.`;
}

/** A type that a script spells out, such as `{ x: number }`, may mirror what the same script is known to name. */
function inTypes(before: ScriptedProject, after: ScriptedProject, reading: ScriptNames, lost: readonly ScriptName[]) {
  const mirrored = lost.filter((name) => 'path' in name);
  if (mirrored.length === 0) return [];
  const earlier = [...readScripts(before).usages];
  return mirrored.flatMap((name) => {
    const files = earlier.flatMap(([{ file }, { names }]) => (names.has(keyOf(name)) ? file : []));
    return [...new Set(files)].flatMap((file) => {
      const tokens = reading.scripts.get(file)?.typeTokens ?? [];
      const isValue = name.kind === 'value';
      return tokens.flatMap((token, index) => {
        const isString = token.end - token.start > token.text.length;
        const fits = token.text === name.name && (isValue ? isString : /^[?:]$/.test(tokens[index + 1]?.text ?? ''));
        return fits ? faultAt(after, { ...token, file }, `A type may name ${describeName(name)}.`) : [];
      });
    });
  });
}

/** In a script that could not be read, the first place of each name as a whole word. */
function inUnread(after: ScriptedProject, { unread }: ScriptNames, lost: readonly ScriptName[]): NameFault[] {
  return unread.flatMap((file) => {
    const source = after.scripts[file]!;
    return lost.flatMap((name) => {
      const text = name.kind === 'file' ? name.name.replace(/^.*\/|\.[jt]s$/g, '') : name.name;
      const word = new RegExp(`(?<![\\w$])${text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')}(?![\\w$])`);
      const start = source.search(word);
      const message = `The script could not be read, and may name ${describeName(name)}.`;
      return start < 0 ? [] : faultAt(after, { file, start, text }, message);
    });
  });
}
