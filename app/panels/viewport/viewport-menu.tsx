import { Box, ClipboardPaste, Component } from 'lucide-react';
import type { ReactNode, RefObject } from 'react';
import type { WorldPoint } from '../../../engine/frame/frame.ts';
import { readClipboard } from '../../state/ui/clipboard.ts';
import { entityEditor, pasteEntities } from '../../state/entities/editor.ts';
import { ENTITY_COMMANDS } from '../../state/entities/entity-commands.ts';
import { useDocument } from '../../state/project/project.ts';
import { useSelectedEntities } from '../../state/entities/selection.ts';
import { CommandItems } from '../../widgets/base/command-items.tsx';
import { MenuHeading, MenuItem, MenuSeparator, Submenu } from '../../widgets/base/menu.tsx';
import { VIEW_COMMANDS } from './view-commands.ts';

const MOST_CONFIGS = 100;

/** `at` is the point of the world where the menu was asked for. The children are further things to add. */
export function ViewportMenu({ at, children }: { at: RefObject<WorldPoint>; children?: ReactNode }) {
  const configs = Object.keys(useDocument().configs ?? {});
  const selected = useSelectedEntities().length > 0;
  const { cut, copy, duplicate, makeConfig, hide, lock, showAll, selectAll } = ENTITY_COMMANDS;
  return (
    <>
      <MenuItem icon={Box} onSelect={() => entityEditor().create(undefined, at.current)}>
        New entity here
      </MenuItem>
      {children}
      {configs.length > 0 && (
        <Submenu icon={Component} label="Place a config here">
          {configs.slice(0, MOST_CONFIGS).map((name) => (
            <MenuItem key={name} icon={Component} onSelect={() => entityEditor().create(name, at.current)}>
              {name}
            </MenuItem>
          ))}
          {configs.length > MOST_CONFIGS && <MenuHeading>Drag the others in from the Configs panel.</MenuHeading>}
        </Submenu>
      )}
      <MenuItem icon={ClipboardPaste} onSelect={async () => pasteEntities(await readClipboard(), at.current)}>
        Paste here
      </MenuItem>
      <MenuSeparator />
      {selected && (
        <>
          <CommandItems commands={[cut, copy, duplicate, makeConfig, ENTITY_COMMANDS.delete]} />
          <MenuSeparator />
          <CommandItems commands={[hide, lock, VIEW_COMMANDS.frame, VIEW_COMMANDS.follow]} />
          <MenuSeparator />
        </>
      )}
      <CommandItems commands={[selectAll, showAll, VIEW_COMMANDS.frameAll]} />
    </>
  );
}
