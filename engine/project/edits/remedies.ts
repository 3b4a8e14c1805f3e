import type { Path } from '../../core/errors.ts';
import { childId } from '../../core/relative.ts';
import type { ProjectDocument } from '../document.ts';
import type { Remedy } from '../check/problems.ts';
import type { Owner } from './owners.ts';
import { getAt, setAt } from './paths.ts';
import { addTrait } from './recipes.ts';

/** The entity or config, or child of one, whose recipe holds this path of the document. */
export function ownerAt(document: ProjectDocument, [section, key, ...rest]: Path): Owner | undefined {
  const child: string[] = [];
  for (let at = 0; rest[at] === 'children' && at + 1 < rest.length; at += 2) child.push(String(rest[at + 1]));
  if (section === 'configs' && typeof key === 'string')
    return { kind: 'config', name: key, ...(child.length > 0 && { child }) };
  const entity = section === 'entities' && typeof key === 'number' ? document.entities?.[key] : undefined;
  return entity && { kind: 'entity', name: childId(entity.id, child) };
}

export function remedyLabel(remedy: Remedy): string {
  if (remedy.kind === 'add') return `Add ${remedy.trait}`;
  return remedy.value === null ? 'Clear it' : `Use ${remedy.value}`;
}

/** Mends the problem that lies at `path`. */
export function applyRemedy(document: ProjectDocument, path: Path, remedy: Remedy): ProjectDocument {
  if (remedy.kind === 'add') {
    const { config, child, trait } = remedy;
    const owner: Owner = config === undefined ? ownerAt(document, path)! : { kind: 'config', name: config, child };
    return addTrait(document, owner, trait);
  }
  const last = path.at(-1);
  const container = path.slice(0, -1);
  // A cleared reference leaves its list, and a range stays in order.
  if (remedy.value === null && typeof last === 'number') return setAt(document, path, undefined);
  if (path[0] !== 'spawners' || typeof remedy.value !== 'number') return setAt(document, path, remedy.value);
  const value = remedy.value;
  const [least, most] = getAt(document, container) as [number, number];
  const bound = value > (last === 0 ? least : most) ? Math.max : Math.min;
  return setAt(document, container, [bound(least, value), bound(most, value)]);
}
