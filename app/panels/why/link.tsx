import { useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Line, Reading } from '../../../engine/debug/causes/steps.ts';
import { sameData } from '../../../engine/debug/history/data.ts';
import type { Asked, ShownStep } from '../../../engine/protocol/cause-shapes.ts';
import type { FollowedReading } from '../../state/debugger/chain.ts';
import { seek } from '../../state/debugger/debugger.ts';
import { selectEntities } from '../../state/entities/selection.ts';
import { openCode } from '../../state/ui/navigation.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { Button, LinkButton } from '../../widgets/base/button.tsx';
import { EntityName } from '../../widgets/history/entity-name.tsx';
import { ValueChange } from '../../widgets/history/value-change.tsx';
import { AUTHOR_KINDS, authorName } from '../../widgets/history/wording.ts';
import styles from './chain.module.css';
import { Readings, Setter, SubjectText, VariableList } from './link-parts.tsx';

const READS_AT_A_TIME = 30;

interface LinkProps {
  asked: Asked;
  from?: FollowedReading;
  /** The reading that the next link is about. */
  next?: FollowedReading;
  onFollow(index: number, reading: Reading, by: string, hunts: number): void;
  /** Closes all the links after it. */
  onClose(): void;
}

/** One step of a chain: a change, the line that made it, and what that had read. */
export function Link({ asked, from, next, onFollow, onClose }: LinkProps) {
  const [index, setIndex] = useState<number>();
  const [reads, setReads] = useState(READS_AT_A_TIME);
  const answer = useTopic('cause', { asked, index, reads });
  const { step, total = 0, reached, since = 0, strayedAt } = answer ?? {};
  const element = useRef<HTMLLIElement>(null);
  const entity = 'event' in asked.subject ? undefined : asked.subject.ref;
  const isSettled = Boolean(answer) && reached === undefined;
  const chosen = next && step && hasRead(step, next) ? next.index : undefined;

  function goTo({ at, turn }: ShownStep, line: Line | undefined) {
    const ref = entity ?? turn;
    void seek(at);
    if (ref !== undefined) selectEntities([ref]);
    if (line) openCode({ file: line.file, line: line.line, quietly: true });
  }

  function hunt(step: ShownStep, hunts: number) {
    if (step.nan) onFollow(step.nan.index, step.nan.reading, step.by.name, hunts);
    else goTo(step, step.firstNaN ?? step.line);
  }

  const arrive = useEffectEvent(() => {
    if (from) element.current?.scrollIntoView({ block: 'start', behavior: 'smooth' });
    if (step && from?.hunts) hunt(step, from.hunts - 1);
  });
  useEffect(() => {
    if (isSettled) arrive();
  }, [isSettled]);

  // After an edit in the past, the tick may have run otherwise, and the links below are then about another run.
  const isOutdated = isSettled && next !== undefined && chosen === undefined;
  const close = useEffectEvent(onClose);
  useEffect(() => {
    if (isOutdated) close();
  }, [isOutdated]);

  function choose(index: number) {
    onClose();
    setIndex(index);
  }

  const isGone = 'at' in asked && asked.at.tick > since;
  const shownIndex = index ?? total - 1;
  return (
    <li ref={element} className={styles.link} aria-busy={!isSettled}>
      <h3>
        <SubjectText
          subject={asked.subject}
          config={from?.reading.kind === 'field' ? from.reading.origin?.config : undefined}
        />
      </h3>
      {!isSettled && <p role="status">{reached === undefined ? 'Replaying…' : `Looking back, at tick ${reached}…`}</p>}
      {strayedAt !== undefined && (
        <p role="alert">Tick {strayedAt} does not run again as it did, so the trail ends here.</p>
      )}
      {isSettled &&
        !step &&
        strayedAt === undefined &&
        (isGone ? (
          <p>The run no longer has this change, after an edit in the past.</p>
        ) : (
          <Setter reading={from?.reading} since={since} />
        ))}
      {step && total > 1 && (
        <p className={styles.pager}>
          Write {shownIndex + 1} of {total} in this run
          <LinkButton disabled={shownIndex === 0} onClick={() => choose(shownIndex - 1)}>
            Earlier
          </LinkButton>
          <LinkButton disabled={shownIndex === total - 1} onClick={() => choose(shownIndex + 1)}>
            Later
          </LinkButton>
        </p>
      )}
      {step && (
        <>
          <button
            type="button"
            className={styles.step}
            title="Go to this instant and line"
            onClick={() => goTo(step, step.line)}
          >
            <Deed asked={asked} step={step} />
            {step.line && <code className={styles.line}>{step.line.text}</code>}
            <span className={styles.where}>
              {step.line && `${step.line.file}:${step.line.line}, `}tick {step.at.tick}
              {step.turn !== undefined && step.turn !== entity && (
                <>
                  , in the turn of <EntityName of={step.turn} />
                </>
              )}
            </span>
          </button>
          {step.variables.length > 0 && <h4>Its variables, once it had run</h4>}
          <VariableList variables={step.variables} />
          {step.from === null && from && <Setter reading={from.reading} isSpawned />}
          {step.nan && (
            <Button className={styles.hunt} onClick={() => hunt(step, Infinity)}>
              Follow the NaN to its start
            </Button>
          )}
          {step.firstNaN && (
            <div className={styles.nan} role="note">
              <strong>The NaN starts here,</strong> in{' '}
              <LinkButton onClick={() => goTo(step, step.firstNaN)}>
                <code>{step.firstNaN.operation}</code>
              </LinkButton>{' '}
              on line {step.firstNaN.line}.
              <VariableList variables={step.firstNaN.variables} />
            </div>
          )}
          {step.line && (
            <Readings
              step={step}
              chosen={chosen}
              onChoose={(index, reading) => (index === chosen ? onClose() : onFollow(index, reading, step.by.name, 0))}
              onMore={() => setReads(reads * 4)}
            />
          )}
        </>
      )}
    </li>
  );
}

function hasRead({ read, nan }: ShownStep, { index, reading }: FollowedReading): boolean {
  return sameData(read[index] ?? (nan?.index === index && nan.reading), reading);
}

function Deed({ asked: { subject }, step: { by, from, to } }: { asked: Asked; step: ShownStep }) {
  const isInput =
    by.kind === 'user' && 'path' in subject && subject.ref === undefined && subject.path?.startsWith('Input.');
  const deed = 'event' in subject ? 'emitted it' : subject.path === undefined && (to ? 'spawned it' : 'despawned it');
  return (
    <span className={styles.deed}>
      <span>
        <span className={styles.quiet}>{isInput ? 'the' : AUTHOR_KINDS[by.kind]}</span>{' '}
        <strong>{isInput ? 'player' : authorName(by)}</strong>
      </span>{' '}
      {deed || <ValueChange from={from} to={to} />}
    </span>
  );
}
