import { Box, Boxes, CirclePause, Eye, EyeOff, Lock, LockOpen, Sparkles, TriangleAlert } from 'lucide-react';
import type { TreeRow } from '../../../engine/protocol/world-shapes.ts';
import type { EntityEditor } from '../../state/entities/editor-types.ts';
import type { Subject } from '../../state/entities/selection.ts';
import { type ViewMark, toggleMark } from '../../state/entities/visibility.ts';
import type { TreeItem } from '../../widgets/tree/tree-item.ts';

const ROW_DRAG = 'application/x-orrery-row';
/** Made once, so that React passes over them. */
const ICONS = { entity: <Box />, spawner: <Sparkles />, group: <Boxes /> };

export interface EntityItem extends TreeItem {
  /** Undefined for the group of what scripts have made from one config. */
  readonly subject?: Subject;
}

interface Context {
  readonly editor: EntityEditor;
  readonly troubled: Readonly<Record<'entity' | 'spawner', ReadonlySet<string>>>;
  readonly marks: Readonly<Record<ViewMark, ReadonlySet<string>>>;
}

/** `rows` are a window on the tree that starts at the index `first`. */
export function itemsOf(rows: readonly TreeRow[], first: number, { editor, troubled, marks }: Context): EntityItem[] {
  const items: EntityItem[] = [];
  for (const row of rows) {
    const { key, label, depth, parent, spawner } = row;
    const group = row.kind === 'group';
    const subject = !group
      ? ({ kind: 'entity', name: key } as const)
      : spawner === undefined
        ? undefined
        : ({ kind: 'spawner', name: spawner } as const);
    const fixed = group ? !subject : !editor.reaches(key);
    const hidden = marks.hidden.has(key);
    const locked = marks.locked.has(key);
    const hasProblem = subject && (group || editor.side === 'project') && troubled[subject.kind].has(subject.name);
    const more = row.name ?? row.config ?? row.traits?.join(', ');
    const icon = !group ? ICONS.entity : subject ? ICONS.spawner : ICONS.group;
    items.push({
      key,
      label,
      shortLabel: depth > 0 ? row.child : undefined,
      name: group || key.startsWith('#') ? label : key,
      depth,
      parent,
      subject,
      group: !subject,
      fixed,
      open: row.children > 0 ? row.open : undefined,
      faint: hidden || (parent !== undefined && items[parent - first]?.faint),
      drag: fixed ? undefined : { type: ROW_DRAG, data: key },
      icon: row.halted ? <CirclePause aria-label="Halted" /> : icon,
      detail: (
        <>
          {group ? row.children.toLocaleString('en') : more !== label && more}
          {hasProblem && <TriangleAlert color="var(--warning)" aria-label="Has a problem" />}
        </>
      ),
      switches: subject && [
        {
          icon: locked ? Lock : LockOpen,
          on: locked,
          title: locked ? 'Unlock' : 'Lock',
          onClick: () => toggleMark('locked', [key]),
        },
        {
          icon: hidden ? EyeOff : Eye,
          on: hidden,
          title: hidden ? 'Show' : 'Hide',
          onClick: () => toggleMark('hidden', [key]),
        },
      ],
    });
  }
  return items;
}
