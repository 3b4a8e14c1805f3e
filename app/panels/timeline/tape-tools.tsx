import { Download, Gauge, TriangleAlert } from 'lucide-react';
import type { Status } from '../../../engine/protocol/world-shapes.ts';
import { useTapeFetch } from '../../state/world/fetch-tape.ts';
import { setShare } from '../../state/world/game-ties.ts';
import { useWorld } from '../../state/world/world.ts';
import { Button, IconButton } from '../../widgets/base/button.tsx';
import { Popover } from '../../widgets/base/popover.tsx';
import { DraftInput } from '../../widgets/forms/draft-input.tsx';
import { downloadTape } from '../../widgets/history/download-tape.ts';
import styles from './timeline.module.css';

type Cost = NonNullable<Status['cost']>;

const percent = (share: number) => `${share > 0 && share < 0.01 ? '<1' : Math.round(share * 100)}%`;

function commitShare(text: string) {
  const share = Number(/^(\d+) ?%?$/.exec(text.trim())?.[1]) / 100;
  if (!(share >= 0.01 && share <= 1)) return [{ message: 'A share is a whole percentage, from 1 to 100.' }];
  setShare(share);
  return undefined;
}

const onceIn = (ticks: number) => (ticks === 1 ? 'once a tick' : `once in ${ticks} ticks`);

function grainText({ every, listsEvery }: Cost): string {
  if (every > 0)
    return `To keep within this share, it now records ${onceIn(every)}, and cannot tell which system made a change. Raise the share to tell them apart again.`;
  if (listsEvery)
    return `To keep within this share, it now records long lists and lists of objects ${onceIn(listsEvery)}, and cannot tell which system changed one. It records all else after each system.`;
  return 'It records after each system. Past this share, it records more coarsely.';
}

/** What a game pays for being recorded, and a way to take the recording home. */
export default function TapeTools() {
  const cost = useWorld(({ status }) => status.cost);
  const isReady = useWorld(({ health }) => health.state === 'ready');
  const { done } = useTapeFetch();
  return (
    <>
      {cost && <CostMeter cost={cost} />}
      {done === undefined ? (
        <IconButton
          icon={Download}
          label="Download the recording"
          disabled={!isReady}
          onClick={() => void downloadTape()}
        />
      ) : (
        <progress aria-label="Recording fetched" className={styles.fetching} value={done} />
      )}
    </>
  );
}

function CostMeter({ cost }: { cost: Cost }) {
  const { recording, answering, frame, share, every, listsEvery } = cost;
  const taken = percent((recording + answering) / frame);
  const text = every > 0 ? `${taken}, coarse` : `${taken}${listsEvery ? ', lists coarse' : ' of a frame'}`;
  const trigger = (
    <Button
      variant="ghost"
      icon={every > 0 ? TriangleAlert : Gauge}
      className={styles.cost}
      data-coarse={every > 0}
      aria-label={`Cost to the game: ${text}`}
    >
      {text}
    </Button>
  );
  return (
    <Popover label="Cost to the game" align="end" trigger={trigger} className={styles.budget}>
      <span>
        Of the game’s frame of {frame} ms, recording takes {recording} ms, and answering the editor {answering} ms.
      </span>
      <strong>Share of a frame that recording may take, in %</strong>
      <DraftInput
        label="Share of a frame in %"
        inputMode="numeric"
        value={String(Math.round(share * 100))}
        onCommit={commitShare}
      />
      <span className={styles.muted}>{grainText(cost)}</span>
    </Popover>
  );
}
