import { Check, LogOut, Users } from 'lucide-react';
import { type ReactNode, useId, useMemo } from 'react';
import { counted } from '../../../engine/core/counted.ts';
import { type Lesson, LESSON_FILE } from '../../../engine/lessons/format.ts';
import { leaveLesson, openKit, openLesson } from '../../state/lessons/lesson.ts';
import { ownLessonIn, useOwnLesson } from '../../state/lessons/own-lesson.ts';
import { keptProgress } from '../../state/lessons/progress.ts';
import { useLibrary } from '../../state/library/library.ts';
import { useProject } from '../../state/project/project.ts';
import { filesOf } from '../../state/project/snapshot.ts';
import { showPanel } from '../../state/ui/navigation.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Banner, EmptyState, Panel, PanelBody, Spacer } from '../../widgets/base/panel.tsx';
import { useShelf } from './use-shelf.ts';
import styles from './lessons.module.css';

interface ListProps {
  /** The lesson that is open behind the list. */
  current?: string;
  onResume?(): void;
}

export function LessonList({ current, onResume }: ListProps) {
  const { entries, fault } = useShelf();
  return (
    <Panel>
      <PanelBody>
        <OwnLesson current={current} onResume={onResume} />
        {fault && <Banner tone="error">{fault}</Banner>}
        {!entries && !fault && <EmptyState title="Loading…" />}
        <ol aria-label="Lessons" className={styles.list}>
          {entries?.map((entry, index) => (
            <li key={entry.name}>
              {'fault' in entry ? (
                <Banner tone="error">{entry.fault}</Banner>
              ) : (
                <Entry
                  {...entry}
                  mark={index + 1}
                  current={entry.name === current}
                  onOpen={entry.name === current ? onResume : () => void openLesson(entry.name)}
                />
              )}
            </li>
          ))}
        </ol>
      </PanelBody>
      <div className={styles.footer}>
        {current === undefined ? (
          <span className={styles.note}>Your projects stay as they are.</span>
        ) : (
          <Button icon={LogOut} onClick={() => void leaveLesson()}>
            Back to my project
          </Button>
        )}
        <Spacer />
        <Button icon={Users} onClick={() => showPanel('class')}>
          Mark a class
        </Button>
      </div>
    </Panel>
  );
}

/** For a teacher who is writing one, or a learner who was sent one. */
function OwnLesson({ current, onResume }: ListProps) {
  const snapshot = useProject((project) => project.snapshot);
  const place = useLibrary((library) => library.current);
  const here = useMemo(
    () => (snapshot.files.has(LESSON_FILE) ? ownLessonIn(place, filesOf(snapshot)) : {}),
    [place, snapshot],
  );
  const left = useOwnLesson();
  const { kit, fault } = place?.kind === 'lesson' ? left : here;
  if (fault) return <Banner tone="error">{fault}</Banner>;
  if (!kit) return null;
  const isOpen = kit.name === current;
  return (
    <div role="group" aria-label="In this project" className={styles.own}>
      <span className={styles.note}>In this project</span>
      <Entry
        name={kit.name}
        lesson={kit.lesson}
        mark="•"
        current={isOpen}
        onOpen={isOpen ? onResume : () => void openKit(() => kit)}
      />
    </div>
  );
}

interface EntryProps {
  name: string;
  lesson: Lesson;
  mark: ReactNode;
  current?: boolean;
  onOpen?(): void;
}

function Entry({ name, lesson: { title, summary, steps }, mark, current, onOpen }: EntryProps) {
  const id = useId();
  const done = keptProgress(name).read()?.done ?? 0;
  const complete = done >= steps.length;
  return (
    <button
      type="button"
      className={styles.entry}
      aria-label={title}
      aria-describedby={`${id}-progress ${id}-summary`}
      aria-current={current}
      onClick={onOpen}
    >
      <span className={styles.number} data-complete={complete}>
        {complete ? <Check aria-hidden /> : mark}
      </span>
      <strong>{title}</strong>
      <span id={`${id}-progress`} className={styles.note}>
        {complete ? 'Complete' : done > 0 ? `${done} of ${steps.length}` : counted(steps.length, 'step')}
      </span>
      <span id={`${id}-summary`} className={styles.summary}>
        {summary}
      </span>
    </button>
  );
}
