import { useLayoutEffect, useRef } from 'react';
import { counted } from '../../../engine/core/counted.ts';
import type { TimelineState } from '../../../engine/protocol/debug-shapes.ts';
import { chooseRun, seek, useTimeline } from '../../state/debugger/debugger.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { Button, LinkButton } from '../../widgets/base/button.tsx';
import { Tooltip } from '../../widgets/base/tooltip.tsx';
import { PartingText } from './parting-text.tsx';
import styles from './other-run.module.css';

interface Props {
  other: NonNullable<TimelineState['other']>;
  /** Of the run on show. */
  last: number;
}

/** The run that is held beside the one on show, or the offer to hold a future that was dropped. */
export default function OtherRun(props: Props) {
  return (
    <div role="group" aria-label="What if" className={styles.bar}>
      {props.other.held ? <Held {...props} /> : <Offer {...props} />}
    </div>
  );
}

function Offer({ other, last }: Props) {
  const dropped =
    other.last > other.from
      ? `The ${counted(other.last - other.from, 'tick')} after ${other.from}`
      : `The rest of tick ${other.from}`;
  return (
    <>
      <p>
        {dropped} {other.last > other.from + 1 ? 'were' : 'was'} dropped.
        {last > other.from && ` Bringing that back replaces the ${counted(last - other.from, 'tick')} since.`}
      </p>
      <Tooltip content="Run the same input under the change, and hold the old run beside the new">
        <Button variant="primary" onClick={() => void chooseRun('accept')}>
          Run again with the change
        </Button>
      </Tooltip>
      <KeepOld />
      <Button variant="ghost" onClick={() => void chooseRun('keep-new')}>
        Dismiss
      </Button>
    </>
  );
}

function Held({ other: { name, from } }: Props) {
  const report = useTopic('parting', null, { calm: true });
  const text = useRef<HTMLParagraphElement>(null);
  // It never shrinks, or the plots under it would jump as a number is dragged.
  useLayoutEffect(() => {
    text.current!.style.minHeight = `${text.current!.offsetHeight}px`;
  }, [report]);
  return (
    <>
      <p ref={text} role="status" aria-label="Parting" aria-busy={report?.state !== 'done'}>
        <FirstError after={from} />
        {report && <PartingText report={report} name={name} />}
      </p>
      {name === undefined && <KeepOld />}
      <Button onClick={() => void chooseRun('keep-new')}>
        {name === undefined ? 'Keep the new run' : 'Stop comparing'}
      </Button>
    </>
  );
}

/** A system that throws may write nothing, and the two runs would then seem to agree. */
function FirstError({ after }: { after: number }) {
  const tick = useTimeline(
    ({ timeline }) => timeline?.marks.find((mark) => mark.kind === 'error' && mark.tick > after)?.tick,
  );
  if (tick === undefined) return null;
  return (
    <span className={styles.error}>
      This run has an error in <LinkButton onClick={() => void seek({ tick })}>tick {tick}</LinkButton>.{' '}
    </span>
  );
}

function KeepOld() {
  return (
    <Tooltip content="Discard the new run and its live edits. Edits of the project stay until you undo them.">
      <Button onClick={() => void chooseRun('keep-old')}>Keep the old run</Button>
    </Tooltip>
  );
}
