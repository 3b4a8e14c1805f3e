import * as icons from 'lucide-react';
import { readClipboard } from '../ui/clipboard.ts';
import type { Command } from '../ui/command.ts';
import { createConfigFrom } from '../project/config-actions.ts';
import { select, selectedNames, selectEntities, useSelection } from './selection.ts';
import { deleteSpawner, duplicateSpawner } from '../project/spawner-actions.ts';
import { NO_MARKS, rowKeyOf, toggleMark, useMarks } from './visibility.ts';
import { isAuthored } from './authored.ts';
import { entityEditor, pasteEntities } from './editor.ts';
import { shiftEntities } from './tree-moves.ts';

const refs = () => selectedNames('entity');
const rowKeys = () => useSelection.getState().subjects.flatMap((subject) => rowKeyOf(subject) ?? []);
const onEntities = { enabled: () => refs().length > 0 };
const onRows = { enabled: () => rowKeys().length > 0 };

function duplicate(): void {
  for (const id of selectedNames('spawner')) duplicateSpawner(id);
  if (refs().length > 0) void entityEditor().duplicate(refs());
}

function remove(): void {
  for (const id of selectedNames('spawner')) deleteSpawner(id);
  if (refs().length > 0) void entityEditor().delete(refs());
}

const shift = (way: Parameters<typeof shiftEntities>[1]) =>
  ({ ...onEntities, needs: 'reparent', run: () => shiftEntities(refs(), way) }) as const;

/** What can be done to the selected entities. The keys work in the viewport and the entity tree. */
export const ENTITY_COMMANDS = {
  cut: {
    title: 'Cut',
    icon: icons.Scissors,
    needs: 'copy',
    keys: ['Mod+X'],
    ...onEntities,
    run: () => entityEditor().cut(refs()),
  },
  copy: {
    title: 'Copy',
    icon: icons.Copy,
    needs: 'copy',
    keys: ['Mod+C'],
    ...onEntities,
    run: () => entityEditor().copy(refs()),
  },
  paste: {
    title: 'Paste',
    icon: icons.ClipboardPaste,
    needs: 'copy',
    keys: ['Mod+V'],
    heardAsEvent: true,
    run: async () => pasteEntities(await readClipboard()),
  },
  duplicate: { title: 'Duplicate', icon: icons.CopyPlus, needs: 'copy', keys: ['Mod+D'], ...onRows, run: duplicate },
  makeConfig: {
    title: 'Make a config from it',
    icon: icons.Component,
    needs: 'author',
    enabled: () => entityEditor().side === 'project' && refs().length === 1 && isAuthored(refs()[0]!),
    run: () => createConfigFrom(refs()[0]!, true),
  },
  delete: { title: 'Delete', icon: icons.Trash2, needs: 'edit', keys: ['Delete', 'Backspace'], ...onRows, run: remove },
  selectAll: {
    title: 'Select all',
    icon: icons.SquareDashedMousePointer,
    keys: ['Mod+A'],
    run: async () => selectEntities(await entityEditor().all()),
  },
  selectNone: { title: 'Select nothing', icon: icons.X, keys: ['Escape'], run: () => select() },
  hide: {
    title: 'Hide or show',
    icon: icons.EyeOff,
    keys: ['Shift+H'],
    ...onRows,
    run: () => toggleMark('hidden', rowKeys()),
  },
  lock: {
    title: 'Lock or unlock',
    icon: icons.Lock,
    keys: ['Shift+L'],
    ...onRows,
    run: () => toggleMark('locked', rowKeys()),
  },
  showAll: {
    title: 'Show and unlock all',
    icon: icons.Eye,
    enabled: () => Object.values(useMarks.getState()).some((keys) => keys.length > 0),
    run: () => useMarks.setState(NO_MARKS),
  },
  moveUp: { title: 'Move up', icon: icons.ArrowUp, keys: ['Alt+ArrowUp'], ...shift('up') },
  moveDown: { title: 'Move down', icon: icons.ArrowDown, keys: ['Alt+ArrowDown'], ...shift('down') },
  moveIn: {
    title: 'Move under the entity above',
    icon: icons.IndentIncrease,
    keys: ['Alt+ArrowRight'],
    ...shift('in'),
  },
  moveOut: { title: 'Move out of the parent', icon: icons.IndentDecrease, keys: ['Alt+ArrowLeft'], ...shift('out') },
} satisfies Record<string, Command>;
