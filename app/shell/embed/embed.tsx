import { ExternalLink } from 'lucide-react';
import { useEffect, type WheelEvent } from 'react';
import type { Fault } from '../../../engine/project/fault.ts';
import { useInPast } from '../../state/debugger/debugger.ts';
import { notify } from '../../state/ui/notices.ts';
import type { PanelId } from '../../state/ui/panels.ts';
import { useProject } from '../../state/project/project.ts';
import { useWorld } from '../../state/world/world.ts';
import { IconButton } from '../../widgets/base/button.tsx';
import { classNames } from '../../widgets/base/class-names.ts';
import { ErrorBoundary } from '../../widgets/base/error-boundary.tsx';
import { CommandButton } from '../../widgets/base/command-button.tsx';
import { COMMANDS } from '../commands/commands.ts';
import { listenForShortcuts } from '../commands/shortcuts.ts';
import { DebugAlert } from '../debug-alert.tsx';
import { FaultList } from '../fault-list.tsx';
import logo from '../logo.svg';
import { Notices } from '../notices.tsx';
import { downloadProject } from '../project/download-project.ts';
import { linkTo, packProject } from '../share/links.ts';
import toolbar from '../toolbar/toolbar.module.css';
import { Transport } from '../toolbar/transport.tsx';
import { WorldState } from '../toolbar/world-state.tsx';
import { WorldAlert } from '../world-alert.tsx';
import styles from './embed.module.css';
import { EmbeddedPanels } from './embedded-panels.tsx';

const { play, pause, stop, step, stepBack, stepSystem, stepSystemBack, present, undo, redo } = COMMANDS;
const KEYED = [play, pause, stop, step, stepBack, stepSystem, stepSystemBack, present, undo, redo];

/** Until the reader has clicked in the frame, the wheel scrolls the page around it and does not zoom. */
function leaveWheelToPage(event: WheelEvent) {
  if (!document.hasFocus()) event.stopPropagation();
}

/** The copy has the reader's edits. */
async function openInEditor() {
  const packed = await packProject();
  if (packed) {
    window.open(linkTo(packed), '_blank', 'noopener');
    return;
  }
  const action = { label: 'Download as a zip', run: downloadProject };
  notify({ kind: 'error', text: 'The project has grown too large for a link.', action });
}

/** Some panels and the play controls, for a frame in another page. */
export function Embed({ panels }: { panels: readonly PanelId[] }) {
  const name = useProject((project) => project.snapshot.document.name) || 'Untitled';
  const mode = useWorld((world) => world.status.mode);
  const inPast = useInPast();
  useEffect(() => listenForShortcuts(KEYED), []);
  return (
    <ErrorBoundary name="Orrery">
      <div className={styles.embed} onWheelCapture={leaveWheelToPage}>
        <header className={classNames(toolbar.toolbar, styles.bar)} data-mode={mode} data-past={inPast}>
          <h1 className={styles.name}>
            <img src={logo} alt="" />
            <span>{name}</span>
          </h1>
          <Transport />
          <div className={styles.end}>
            <WorldState />
            <CommandButton command={undo} />
            <IconButton icon={ExternalLink} label="Open a copy in Orrery" onClick={() => void openInEditor()} />
          </div>
        </header>
        <main>
          <WorldAlert />
          <DebugAlert />
          <EmbeddedPanels panels={panels} />
        </main>
      </div>
      <Notices />
    </ErrorBoundary>
  );
}

export function NotEmbedded({ faults }: { faults: readonly Fault[] }) {
  return (
    <main className={styles.refused}>
      <h1>This project cannot be shown</h1>
      <div role="alert">
        <FaultList faults={faults} />
      </div>
    </main>
  );
}
