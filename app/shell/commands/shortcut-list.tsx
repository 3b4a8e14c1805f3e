import { VIEW_COMMANDS } from '../../panels/viewport/view-commands.ts';
import { type Command, keysText } from '../../state/ui/command.ts';
import { ENTITY_COMMANDS } from '../../state/entities/entity-commands.ts';
import { Dialog } from '../../widgets/base/dialog.tsx';
import { COMMANDS } from './commands.ts';
import { closeOverlay } from './overlay.ts';
import styles from './shortcut-list.module.css';
import { SPACE_COMMANDS } from '../../panels/viewport/space/space-commands.ts';

type Line = readonly [does: string, keys: string];

function linesOf(table: Record<string, Command>): Line[] {
  return Object.values(table).flatMap(({ title, keys }) => (keys ? [[title, keys[0]!] as const] : []));
}

const SECTIONS: Record<string, readonly Line[]> = {
  Anywhere: linesOf(COMMANDS),
  Sheet: [
    ['Edit the cell', 'Enter'],
    ['Select a range', 'Shift+arrows'],
    ['Go to the edge', 'Mod+arrows'],
    ['Fill down', 'Mod+D'],
    ['Back to inherited', 'Delete'],
    ['Switch a flag', 'Space'],
    ['Sort by the column', 'Alt+ArrowDown'],
  ],
  'Viewport and tree': [
    ...linesOf(ENTITY_COMMANDS),
    ['Rename, in the tree', 'F2'],
    ['Add to the selection', 'Mod+click'],
  ],
  Viewport: [
    ...linesOf(VIEW_COMMANDS),
    ['Pan', 'Space+drag'],
    ['Nudge', 'arrows'],
    ['Keep to an axis or to 15°', 'Shift+drag'],
    ['Invert snapping', 'Mod+drag'],
  ],
  'Viewport in three dimensions': [
    ...linesOf(SPACE_COMMANDS),
    ['Orbit', 'drag'],
    ['Select with a box', 'Shift+drag'],
    ['Fly', 'Shift+W A S D Q E'],
  ],
  'Inspector and code': [
    ['Open the menu of a field', 'Shift+F10'],
    ['Let Tab leave the code', navigator.platform.startsWith('Mac') ? 'Control+Shift+M' : 'Mod+M'],
  ],
};

export default function ShortcutList() {
  return (
    <Dialog title="Keyboard shortcuts" onClose={closeOverlay}>
      <div className={styles.sections}>
        {Object.entries(SECTIONS).map(([title, lines]) => (
          <section key={title}>
            <h3>{title}</h3>
            <dl>
              {lines.map(([does, keys]) => (
                <div key={does}>
                  <dt>{does}</dt>
                  <dd>
                    <kbd>{keysText(keys)}</kbd>
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
