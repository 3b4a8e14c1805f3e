import { builtInSpecs } from '../../../engine/project/built-ins.ts';
import type { Named, ProjectDocument, TraitSpec } from '../../../engine/project/document.ts';
import type { Declared } from '../../../engine/project/edits/definitions.ts';
import type { TreeView } from '../../../engine/protocol/world-shapes.ts';
import type { TreeItem } from '../../widgets/tree/tree-item.ts';

/** A definition's key is its name, which is an identifier. A group's starts with `#`. */
export interface DefinitionRow extends TreeItem {
  readonly kind: Declared['kind'];
}

function summary(kind: Declared['kind'], { fields = {}, relation, shared }: TraitSpec): string {
  const names = Object.keys(fields).join(', ');
  if (relation) return 'relation';
  return shared ? 'shared' : names || (kind === 'trait' ? 'tag' : '');
}

/** What a project defines, by kind, then the built-in traits. Groups with nothing to show are left out. */
export function definitionRows(document: ProjectDocument, { filter, toggled }: TreeView): DefinitionRow[] {
  const flags = Object.fromEntries((document.flags ?? []).map((name) => [name, {}]));
  const builtIns = builtInSpecs(document, ({ kind }) => kind === 'trait');
  const groups: [label: string, kind: Declared['kind'], specs: Named<TraitSpec> | undefined][] = [
    ['Traits', 'trait', document.traits],
    ['Flags', 'flag', flags],
    ['Resources', 'resource', document.resources],
    ['Events', 'event', document.events],
    ['Built in', 'trait', builtIns],
  ];
  const rows: DefinitionRow[] = [];
  for (const [label, kind, specs = {}] of groups) {
    const members = Object.entries(specs).filter(([name]) => name.toLowerCase().includes(filter.toLowerCase()));
    if (members.length === 0) continue;
    const key = `#${label}`;
    const open = filter !== '' || !toggled.includes(key);
    const parent = rows.push({ key, label, kind, depth: 0, open, group: true, detail: members.length }) - 1;
    const fixed = specs === builtIns;
    for (const [name, spec] of open ? members : []) {
      rows.push({ key: name, label: name, kind, depth: 1, parent, fixed, detail: summary(kind, spec) });
    }
  }
  return rows;
}
