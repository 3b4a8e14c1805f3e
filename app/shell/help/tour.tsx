import { X } from 'lucide-react';
import { Popover } from 'radix-ui';
import { useEffect, useRef, useState } from 'react';
import { setTour } from '../../state/ui/help.ts';
import { showPanel } from '../../state/ui/navigation.ts';
import { PANELS } from '../../state/ui/panels.ts';
import { Button } from '../../widgets/base/button.tsx';
import { classNames } from '../../widgets/base/class-names.ts';
import { findControl } from '../../widgets/help/find-control.ts';
import { Pointer } from '../../widgets/help/pointer.tsx';
import { Prose } from '../../widgets/help/prose.tsx';
import { useLayout } from '../dock/layout.ts';
import offer from './offer.module.css';
import { STOPS } from './tour-stops.ts';
import styles from './tour.module.css';

/** The card stands on the side of a panel that faces the middle of the window. */
const SIDES = { left: 'right', right: 'left', centre: 'bottom', bottom: 'top' } as const;

function end(): void {
  setTour();
  findControl({ control: 'Help' })?.focus();
}

/** It is not modal: all that it points at can be tried meanwhile. */
export default function Tour() {
  const [index, setIndex] = useState(0);
  const { title, text, at } = STOPS[index]!;
  const isLast = index === STOPS.length - 1;
  const next = useRef<HTMLButtonElement>(null);
  const anchor = useRef({ getBoundingClientRect: () => new DOMRect() });

  useEffect(() => {
    anchor.current.getBoundingClientRect = () => findControl(at)?.getBoundingClientRect() ?? new DOMRect();
    if (!at.panel) return;
    const covered = useLayout.getState().dock?.getPanel(at.panel)?.group.activePanel;
    showPanel(at.panel);
    return () => {
      if (covered && useLayout.getState().open.includes(covered.id)) covered.api.setActive();
    };
  }, [at]);

  function startLessons() {
    end();
    showPanel('lessons');
  }

  return (
    <Popover.Root open>
      <Pointer key={index} at={at} />
      <Popover.Anchor virtualRef={anchor} />
      <Popover.Content
        aria-label="Tour"
        className={classNames(offer.card, styles.tour)}
        side={at.panel ? SIDES[PANELS[at.panel].area] : 'bottom'}
        sideOffset={12}
        collisionPadding={12}
        updatePositionStrategy="always"
        onEscapeKeyDown={end}
        onOpenAutoFocus={(event) => {
          event.preventDefault();
          next.current?.focus();
        }}
      >
        <div aria-live="polite">
          <h2>{title}</h2>
          <Prose paragraphs={[text]} />
        </div>
        <footer>
          <span>
            {index + 1} of {STOPS.length}
          </span>
          <Button variant="ghost" disabled={index === 0} onClick={() => setIndex(index - 1)}>
            Back
          </Button>
          <Button ref={next} variant="primary" onClick={isLast ? startLessons : () => setIndex(index + 1)}>
            {isLast ? 'See the lessons' : 'Next'}
          </Button>
        </footer>
        <Button className={styles.close} variant="ghost" icon={X} aria-label="End the tour" onClick={end} />
      </Popover.Content>
    </Popover.Root>
  );
}
