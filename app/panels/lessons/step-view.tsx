import { ArrowRight, CircleCheck, Crosshair, Eye, Lightbulb, Send } from 'lucide-react';
import { useEffect, useLayoutEffect, useRef, useState } from 'react';
import { completeStep, noteHelp, type OpenLesson } from '../../state/lessons/lesson.ts';
import { showStep, testsIn } from '../../state/lessons/show-me.ts';
import { useTried, type Verdict } from '../../state/lessons/trial-runs.ts';
import { watchStep } from '../../state/lessons/watch-checks.ts';
import { useWorld } from '../../state/world/world.ts';
import { Button } from '../../widgets/base/button.tsx';
import { PanelBody, Spacer } from '../../widgets/base/panel.tsx';
import { Pointer } from '../../widgets/help/pointer.tsx';
import { Phrase, Prose } from '../../widgets/help/prose.tsx';
import { Checklist } from './checklist.tsx';
import { goTo } from './go-to.ts';
import styles from './lessons.module.css';
import { Offers } from './offers.tsx';
import { StepFault } from './step-fault.tsx';
import { TestResults } from './test-results.tsx';

interface StepProps {
  open: OpenLesson;
  onward: { label: string; run(): void };
  onHandIn(): void;
}

export function StepView({ open: { kit, step: index, done, visit }, onward, onHandIn }: StepProps) {
  const { steps } = kit.lesson;
  const step = steps[index]!;
  const { hints = [], look } = step;
  const tests = testsIn(step.checks);
  const isDone = done > index;
  const world = useWorld(({ connection }) => connection);
  const [verdicts, setVerdicts] = useState<readonly Verdict[]>();
  const [hinted, setHinted] = useState(0);
  const [showing, setShowing] = useState(false);
  const hasFault = useTried(({ tried }) => tried?.fault !== undefined);
  const heading = useRef<HTMLHeadingElement>(null);
  const next = useRef<HTMLButtonElement>(null);
  const wasShown = useRef(false);
  const news = useRef<HTMLDivElement>(null);

  useEffect(
    () => world && watchStep(world, kit, index, { onVerdicts: setVerdicts, onMet: () => completeStep(visit, index) }),
    [world, kit, visit, index],
  );
  useEffect(() => heading.current!.focus(), []);
  useEffect(() => {
    if (isDone || hinted > 0 || hasFault) news.current!.scrollIntoView({ block: 'nearest' });
  }, [isDone, hinted, hasFault]);
  // "Show me" holds the focus until Next can take it, in the same frame. A focus that is nowhere goes to the panel just shown.
  useLayoutEffect(() => {
    const isTyping = document.activeElement?.matches('input, textarea, [role=textbox]');
    if (isDone && !showing && wasShown.current && !isTyping) next.current!.focus();
  }, [isDone, showing]);

  function hint() {
    noteHelp('hints');
    setHinted(hinted + 1);
  }

  async function show() {
    if (showing) return;
    noteHelp('shown');
    wasShown.current = true;
    setShowing(true);
    await showStep(kit, index).finally(() => setShowing(false));
  }

  return (
    <>
      <PanelBody role="group" aria-label="Step" tabIndex={0} className={styles.step}>
        <h3 ref={heading} tabIndex={-1}>
          <span className={styles.note}>
            Step {index + 1} of {steps.length}
          </span>{' '}
          {step.title}
        </h3>
        <Prose paragraphs={step.text} />
        {step.offers && <Offers paths={step.offers} files={kit.files} />}
        <Checklist checks={step.checks} verdicts={verdicts} isDone={isDone} />
        {tests.length > 0 && !isDone && <TestResults specs={tests} />}
        <div ref={news} role="status" aria-label="Outcome" className={styles.news}>
          {isDone ? (
            <div className={styles.done}>
              <CircleCheck role="img" aria-label="Done" />
              <div>
                <Prose paragraphs={step.done} />
                {look && (
                  <Button icon={Crosshair} onClick={() => goTo(look)}>
                    Take a look
                  </Button>
                )}
                {index === steps.length - 1 && (
                  <Button icon={Send} onClick={onHandIn}>
                    Hand in your work
                  </Button>
                )}
                {look?.control && <Pointer at={look} />}
              </div>
            </div>
          ) : (
            hints.slice(0, hinted).map((text, at) => (
              <div key={at} className={styles.hint}>
                <Lightbulb role="img" aria-label="Hint" />
                <Phrase text={text} />
              </div>
            ))
          )}
          {!isDone && <StepFault />}
        </div>
      </PanelBody>
      <div className={styles.footer}>
        <Button icon={Lightbulb} disabled={isDone || hinted >= hints.length} onClick={hint}>
          Hint
        </Button>
        {step.show && (
          <Button icon={Eye} disabled={isDone && !showing} aria-disabled={showing} onClick={() => void show()}>
            Show me
          </Button>
        )}
        <Spacer />
        <Button ref={next} variant="primary" disabled={!isDone || showing} onClick={onward.run}>
          {onward.label}
          <ArrowRight aria-hidden />
        </Button>
      </div>
    </>
  );
}
