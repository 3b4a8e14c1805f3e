import type { ConfigSpec, Named, ProjectDocument } from '../../../engine/project/document.ts';
import { groupBy } from '../../../engine/project/group-by.ts';
import { apportion } from '../../../engine/project/world/apportion.ts';
import type { TreeView } from '../../../engine/protocol/world-shapes.ts';
import type { TreeItem } from '../../widgets/tree/tree-item.ts';

/** Each config under the first that it extends; with a filter, those that match as a flat list. */
export function configRows(configs: Named<ConfigSpec>, { filter, toggled }: TreeView): TreeItem[] {
  const names = Object.keys(configs);
  if (filter) {
    const matches = names.filter((name) => name.toLowerCase().includes(filter.toLowerCase()));
    return matches.map((name) => ({ key: name, label: name, depth: 0 }));
  }
  const variants = groupBy(names, (name) => configs[name]!.extends?.[0]);
  const rows: TreeItem[] = [];
  const add = (base: string | undefined, depth: number, parent?: number) => {
    for (const name of variants.get(base) ?? []) {
      const open = variants.has(name) ? !toggled.includes(name) : undefined;
      const index = rows.push({ key: name, label: name, depth, parent, open }) - 1;
      if (open) add(name, depth + 1, index);
    }
  };
  add(undefined, 0);
  return rows;
}

/** How many entities the scene on top starts with of each config, not counting its variants. */
export function instanceCounts({ entities = [], spawners = [] }: ProjectDocument): Map<string, number> {
  const counts = new Map<string, number>();
  const add = (config: string, count: number) => counts.set(config, (counts.get(config) ?? 0) + count);
  for (const { config } of entities) if (config !== undefined) add(config, 1);
  for (const { count, configs } of spawners) {
    const names = Object.keys(configs);
    apportion(count, Object.values(configs)).forEach((share, index) => add(names[index]!, share));
  }
  return counts;
}
