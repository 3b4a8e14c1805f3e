import { ChartLine, ChevronRight, History } from 'lucide-react';
import { type KeyboardEvent, useState } from 'react';
import { counted } from '../../../engine/core/counted.ts';
import { compareInstants } from '../../../engine/debug/history/segment.ts';
import type { ValueRef } from '../../../engine/debug/probe.ts';
import type { Write } from '../../../engine/debug/write-log.ts';
import { seek, useHasRun, useTimeline, useWhy } from '../../state/debugger/debugger.ts';
import { openCode } from '../../state/ui/navigation.ts';
import { addWatch } from '../../state/debugger/probes.ts';
import { selectEntities } from '../../state/entities/selection.ts';
import { lackOf, pause, useAttached, useTaped, useWorld } from '../../state/world/world.ts';
import { Button, IconButton, LinkButton } from '../../widgets/base/button.tsx';
import { Banner, EmptyState } from '../../widgets/base/panel.tsx';
import { usePlaceOf } from '../../widgets/history/author-link.tsx';
import { DivergenceBanner } from '../../widgets/history/divergence-banner.tsx';
import { ReplayProgress } from '../../widgets/history/replay-progress.tsx';
import { ValueChange } from '../../widgets/history/value-change.tsx';
import { AUTHOR_KINDS, authorName, withUnit } from '../../widgets/history/wording.ts';
import { ROW_HEIGHT, useWrites } from './use-writes.ts';
import styles from './who-wrote.module.css';
import { fetched } from '../../widgets/base/fetched.tsx';
import { useDocument } from '../../state/project/project.ts';
import { entityText } from '../../widgets/history/entity-text.ts';

const Chain = fetched(() => import('./chain.tsx'));

export function WhoWrote() {
  const { subject, opened } = useWhy();
  const hasRun = useHasRun();
  if (subject && hasRun && opened) return <Chain key={JSON.stringify(opened)} asked={{ subject, ...opened }} />;
  if (subject && hasRun) return <Writes key={JSON.stringify(subject)} subject={subject} />;
  return (
    <EmptyState icon={History} title="Who wrote this?">
      {hasRun ? 'Click' : 'Play, then click'} this clock beside any field, flag or trait in the inspector. Each change
      is listed, with the system that made it.
    </EmptyState>
  );
}

function Writes({ subject }: { subject: ValueRef }) {
  const { ref: entity, path } = subject;
  const [held, setHeld] = useState(false);
  const { answer, scrolling } = useWrites(subject, held);
  const oldest = useTimeline(({ timeline }) => timeline?.first);
  const taped = useTaped();
  const attached = useAttached();
  const placeOf = usePlaceOf();
  const document = useDocument();
  // The list trails a world that plays.
  const playing = useWorld(({ status }) => status.mode === 'playing');
  const { total = 0, writes = [], fault, progress, note } = answer ?? {};
  const { done = 0, divergences = [] } = progress ?? {};

  function goTo({ at, by }: Write) {
    const place = placeOf(by);
    if (!lackOf('history')) void seek(at);
    if (entity !== undefined) selectEntities([entity]);
    if (place) openCode(place);
  }

  return (
    <>
      <div className={styles.subject}>
        <h2>
          {entity !== undefined && (
            <LinkButton onClick={() => selectEntities([entity])}>{entityText(document, entity)}</LinkButton>
          )}{' '}
          {path === undefined ? 'spawn and despawn' : withUnit(path)}
        </h2>
        {path !== undefined && (
          <IconButton icon={ChartLine} label="Watch this" onClick={() => addWatch({ ...subject, path })} />
        )}
      </div>
      {fault && <Banner tone="error">{fault.message}</Banner>}
      {playing && !taped && !lackOf('history') && (
        <Banner tone="info" action={<Button onClick={() => void pause()}>Pause to update</Button>}>
          This list waits for a pause.
        </Banner>
      )}
      {note && <Banner tone="info">{note}</Banner>}
      {divergences[0] && <DivergenceBanner divergence={divergences[0]}>Their writes are left out.</DivergenceBanner>}
      <div className={styles.scroller} {...scrolling}>
        <div role="list" aria-label="Writes" style={{ height: total * ROW_HEIGHT }} onKeyDown={moveFocus}>
          {writes.map((write, index) => {
            const row = answer!.first + index;
            return (
              <div
                key={row}
                role="listitem"
                aria-posinset={row + 1}
                aria-setsize={total}
                style={{ top: row * ROW_HEIGHT, height: ROW_HEIGHT }}
              >
                <WriteButton write={write} isLife={path === undefined} onClick={() => goTo(write)} />
                {!attached && write.by.kind !== 'user' && (
                  <IconButton
                    icon={ChevronRight}
                    label="Show its causes"
                    className={styles.opener}
                    onClick={() => useWhy.setState({ opened: { at: write.at, by: write.by } })}
                  />
                )}
              </div>
            );
          })}
        </div>
        {total === 0 && done === 1 && !fault && !note && divergences.length === 0 && (
          <p>
            {path === undefined ? 'It was neither spawned nor despawned' : 'Nothing has changed it'} since{' '}
            {answer?.since !== undefined
              ? `tick ${answer.since}, when you first looked at it`
              : oldest === 0 && !taped
                ? 'the world started'
                : `tick ${oldest}, where the recording starts`}
            .
          </p>
        )}
      </div>
      {!fault && (
        <div className={styles.footer}>
          <span role="status" aria-label="Writes found">
            {counted(total, 'change')}
            {done < 1 || playing ? ' so far' : total > 1 && ', newest first'}
          </span>
          <ReplayProgress done={done} held={held} onHold={setHeld} />
        </div>
      )}
    </>
  );
}

function moveFocus(event: KeyboardEvent) {
  if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
  const row = document.activeElement?.parentElement;
  (event.key === 'ArrowDown' ? row?.nextElementSibling : row?.previousElementSibling)?.querySelector('button')?.focus();
  event.preventDefault();
}

function WriteButton({ write, isLife, onClick }: { write: Write; isLife: boolean; onClick(): void }) {
  const { at, by, from, to } = write;
  const deed = write.deed ?? (isLife ? (to ? 'spawned it' : 'despawned it') : undefined);
  const order = useTimeline(({ timeline }) => timeline && Math.sign(compareInstants(at, timeline.now)));
  return (
    <button
      type="button"
      className={styles.write}
      aria-current={order === 0}
      data-ahead={order === 1}
      onClick={onClick}
    >
      <span className={styles.author}>
        <span>{AUTHOR_KINDS[by.kind]}</span> <strong>{authorName(by)}</strong>
      </span>{' '}
      <span className={styles.tick}>tick {at.tick}</span>{' '}
      {deed ? <span>{deed}</span> : <ValueChange from={from} to={to} />}
    </button>
  );
}
