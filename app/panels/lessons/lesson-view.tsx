import { ChevronLeft, List, LogOut, RotateCcw, Send } from 'lucide-react';
import { useState } from 'react';
import { goToStep, leaveLesson, openKit, openLesson, type OpenLesson } from '../../state/lessons/lesson.ts';
import { Button, IconButton } from '../../widgets/base/button.tsx';
import { Banner, Panel, Strip } from '../../widgets/base/panel.tsx';
import { Popover } from '../../widgets/base/popover.tsx';
import styles from './lessons.module.css';
import { StepView } from './step-view.tsx';
import { useShelf } from './use-shelf.ts';
import { useOwnLesson } from '../../state/lessons/own-lesson.ts';
import { commitDrafts } from '../../state/ui/drafts.ts';
import { HandInDialog } from './hand-in-dialog.tsx';

export function LessonView({ open, onList }: { open: OpenLesson; onList(): void }) {
  const { kit, step } = open;
  const { title, steps } = kit.lesson;
  const { entries = [] } = useShelf();
  const fault = useOwnLesson((own) => (own.kit?.name === kit.name ? own.fault : undefined));
  const [handingIn, setHandingIn] = useState(false);
  const place = entries.findIndex(({ name }) => name === kit.name);
  const following = place < 0 ? undefined : entries[place + 1];

  function handIn() {
    commitDrafts();
    setHandingIn(true);
  }

  const onward =
    step < steps.length - 1
      ? { label: 'Next', run: () => goToStep(step + 1) }
      : following
        ? { label: 'Next lesson', run: () => void openLesson(following.name) }
        : { label: 'Finish', run: onList };
  return (
    <Panel>
      <Strip>
        <IconButton icon={List} label="All lessons" onClick={onList} />
        <h2 className={styles.title}>{title}</h2>
        <IconButton icon={ChevronLeft} label="Previous step" disabled={step === 0} onClick={() => goToStep(step - 1)} />
        <IconButton icon={Send} label="Hand in" hint="Hand in your work, as a file or a link" onClick={handIn} />
        <Reset onReset={() => void openKit(() => kit, { afresh: true })} />
        <IconButton
          icon={LogOut}
          label="Leave the lesson"
          hint="Back to my project"
          onClick={() => void leaveLesson()}
        />
      </Strip>
      <progress aria-label="Steps done" className={styles.progress} max={steps.length} value={open.done} />
      {fault && <Banner tone="error">{fault}</Banner>}
      <StepView key={step} open={open} onward={onward} onHandIn={handIn} />
      {handingIn && <HandInDialog open={open} onClose={() => setHandingIn(false)} />}
    </Panel>
  );
}

/** Undo cannot bring this back, so it takes a second click. */
function Reset({ onReset }: { onReset(): void }) {
  const [asking, setAsking] = useState(false);
  return (
    <Popover
      label="Reset the lesson"
      open={asking}
      onOpenChange={setAsking}
      className={styles.reset}
      trigger={<IconButton icon={RotateCcw} label="Reset the lesson" />}
    >
      This drops your progress and your edits in this lesson.
      <Button variant="danger" onClick={onReset}>
        Start again
      </Button>
    </Popover>
  );
}
