import {
  ArrowDown,
  ArrowUp,
  ClipboardPaste,
  Component,
  Copy,
  CopyPlus,
  Eye,
  EyeOff,
  IndentDecrease,
  IndentIncrease,
  Lock,
  Scissors,
  SquareDashedMousePointer,
  Trash2,
  X,
} from 'lucide-react';
import { shiftEntities } from './arrange-entities.ts';
import { readClipboard } from './clipboard.ts';
import type { Command } from './command.ts';
import { createConfigFrom } from './config-actions.ts';
import { copyEntities, duplicateEntities, pasteEntities } from './copy-entities.ts';
import { cutEntities, deleteEntities } from './entity-actions.ts';
import { currentDocument } from './project.ts';
import { MOST_SELECTED, select, selectedNames, selectEntities, useSelection } from './selection.ts';
import { canEditEntity } from './set-values.ts';
import { deleteSpawner, duplicateSpawner } from './spawner-actions.ts';
import { NO_MARKS, rowKeyOf, toggleMark, useMarks } from './visibility.ts';
import { ask, isRunning } from './world.ts';

const refs = () => selectedNames('entity');
const rowKeys = () => useSelection.getState().subjects.flatMap((subject) => rowKeyOf(subject) ?? []);
const onEntities = { enabled: () => refs().length > 0 };
const onRows = { enabled: () => rowKeys().length > 0 };

function duplicate(): void {
  for (const id of selectedNames('spawner')) duplicateSpawner(id);
  if (refs().length > 0) void duplicateEntities(refs());
}

function remove(): void {
  for (const id of selectedNames('spawner')) deleteSpawner(id);
  if (refs().length > 0) void deleteEntities(refs());
}

/** While stopped, that is all that can be changed. */
async function selectAll(): Promise<void> {
  // Every handle holds a `#`, so this filter lets all through, even what lies in closed groups.
  const everything = { filter: '#', toggled: [], first: 0, count: MOST_SELECTED + 1 };
  const all = isRunning()
    ? (await ask('rows', everything))?.map(({ key }) => key)
    : currentDocument().entities?.map(({ id }) => id);
  selectEntities(all ?? []);
}

const shift = (way: Parameters<typeof shiftEntities>[1]) =>
  ({ ...onEntities, needs: 'reparent', run: () => shiftEntities(refs(), way) }) as const;

/** What can be done to the selected entities. The keys work in the viewport and the entity tree. */
export const ENTITY_COMMANDS = {
  cut: { title: 'Cut', icon: Scissors, needs: 'copy', keys: ['Mod+X'], ...onEntities, run: () => cutEntities(refs()) },
  copy: { title: 'Copy', icon: Copy, needs: 'copy', keys: ['Mod+C'], ...onEntities, run: () => copyEntities(refs()) },
  paste: {
    title: 'Paste',
    icon: ClipboardPaste,
    needs: 'copy',
    keys: ['Mod+V'],
    heardAsEvent: true,
    run: async () => pasteEntities(await readClipboard()),
  },
  duplicate: { title: 'Duplicate', icon: CopyPlus, needs: 'copy', keys: ['Mod+D'], ...onRows, run: duplicate },
  makeConfig: {
    title: 'Make a config from it',
    icon: Component,
    needs: 'author',
    enabled: () => !isRunning() && refs().length === 1 && canEditEntity(refs()[0]!),
    run: () => createConfigFrom(refs()[0]!, true),
  },
  delete: { title: 'Delete', icon: Trash2, keys: ['Delete', 'Backspace'], ...onRows, run: remove },
  selectAll: { title: 'Select all', icon: SquareDashedMousePointer, keys: ['Mod+A'], run: selectAll },
  selectNone: { title: 'Select nothing', icon: X, keys: ['Escape'], run: () => select() },
  hide: {
    title: 'Hide or show',
    icon: EyeOff,
    keys: ['Shift+H'],
    ...onRows,
    run: () => toggleMark('hidden', rowKeys()),
  },
  lock: {
    title: 'Lock or unlock',
    icon: Lock,
    keys: ['Shift+L'],
    ...onRows,
    run: () => toggleMark('locked', rowKeys()),
  },
  showAll: {
    title: 'Show and unlock all',
    icon: Eye,
    enabled: () => Object.values(useMarks.getState()).some((keys) => keys.length > 0),
    run: () => useMarks.setState(NO_MARKS),
  },
  moveUp: { title: 'Move up', icon: ArrowUp, keys: ['Alt+ArrowUp'], ...shift('up') },
  moveDown: { title: 'Move down', icon: ArrowDown, keys: ['Alt+ArrowDown'], ...shift('down') },
  moveIn: { title: 'Move under the entity above', icon: IndentIncrease, keys: ['Alt+ArrowRight'], ...shift('in') },
  moveOut: { title: 'Move out of the parent', icon: IndentDecrease, keys: ['Alt+ArrowLeft'], ...shift('out') },
} satisfies Record<string, Command>;
