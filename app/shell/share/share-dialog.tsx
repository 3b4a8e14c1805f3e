import { Download, Package } from 'lucide-react';
import { useEffect, useState } from 'react';
import { formatCount } from '../../../engine/project/limits.ts';
import { useProject } from '../../state/project/project.ts';
import { type PanelId, PANELS } from '../../state/ui/panels.ts';
import { LINK_LIMITS } from '../../storage/link.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Copyable } from '../../widgets/base/copyable.tsx';
import { Dialog } from '../../widgets/base/dialog.tsx';
import { Checkbox } from '../../widgets/base/inputs.tsx';
import { Banner } from '../../widgets/base/panel.tsx';
import { closeOverlay, toggleOverlay } from '../commands/overlay.ts';
import { EMBEDDABLE, frameFor } from '../embed/embedding.ts';
import { downloadProject } from '../project/download-project.ts';
import { gameLinkTo, linkTo, packProject } from './links.ts';
import styles from './share-dialog.module.css';

/** Longer links are cut short by some mail and chat programs. */
const SAFE_LENGTH = 2000;

export default function ShareDialog() {
  const name = useProject((project) => project.snapshot.document.name) || 'Untitled';
  const [made, setMade] = useState<{ readonly packed?: string }>();
  useEffect(() => void packProject().then((packed) => setMade({ packed })), []);
  if (!made) return null;
  return (
    <Dialog title={`Share ${name}`} className={styles.dialog} onClose={closeOverlay}>
      {made.packed ? <Ways name={name} packed={made.packed} /> : <TooLarge />}
    </Dialog>
  );
}

function TooLarge() {
  return (
    <section className={styles.way}>
      <p role="status">
        <strong>This project is too large for a link,</strong> which holds {formatCount(LINK_LIMITS.characters)}{' '}
        characters. Send it as a zip, which opens when it is dropped on the editor. For someone who only wants to play,
        export it as a game.
      </p>
      <div className={styles.row}>
        <Button variant="primary" icon={Download} onClick={downloadProject}>
          Download as a zip
        </Button>
        <Button icon={Package} onClick={() => toggleOverlay('export')}>
          Export a game…
        </Button>
      </div>
    </section>
  );
}

function Ways({ name, packed }: { name: string; packed: string }) {
  const [panels, setPanels] = useState<readonly PanelId[]>(['viewport', 'inspector']);
  const link = linkTo(packed);
  const choose = (id: PanelId, on: boolean) =>
    setPanels(EMBEDDABLE.filter((other) => (other === id ? on : panels.includes(other))));
  return (
    <>
      <section className={styles.way}>
        <Copyable label="Link" text={link} primary />
        <p>
          The whole project is in the link, with what you have selected, and no server sees it. Whoever opens it gets a
          copy. It is {formatCount(link.length)} characters long
          {link.length > SAFE_LENGTH ? ', so some chat programs may cut it off.' : '.'}
        </p>
        <Copyable label="Game link" text={gameLinkTo(packed)} />
        <p>This one opens straight into the game, with no editor around it.</p>
        {/^(127\.0\.0\.1|localhost)$/.test(location.hostname) && (
          <Banner tone="warning" className={styles.local}>
            This editor runs on your own computer, so the link opens only for those who run theirs at {location.host}.
          </Banner>
        )}
      </section>
      <section className={styles.way}>
        <fieldset className={styles.panels}>
          <legend>Embed these panels in a page</legend>
          {EMBEDDABLE.map((id) => (
            <Checkbox
              key={id}
              checked={panels.includes(id)}
              disabled={panels.length === 1 && panels[0] === id}
              onChange={(on) => choose(id, on)}
            >
              {PANELS[id].title}
            </Checkbox>
          ))}
        </fieldset>
        <Copyable label="Embed code" text={frameFor(name, linkTo(packed, panels))} />
      </section>
    </>
  );
}
