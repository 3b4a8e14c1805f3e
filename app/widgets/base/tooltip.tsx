import { Tooltip as Radix, Slot } from 'radix-ui';
import {
  type FocusEvent,
  type PointerEvent,
  type ReactElement,
  type ReactNode,
  useEffect,
  useId,
  useRef,
  useState,
} from 'react';
import { Anchor, type AnchorBox } from './anchor.tsx';
import styles from './floating.module.css';

const DELAY = 450;

interface TooltipProps {
  /** With no content, there is no tooltip. */
  content: ReactNode;
  shortcut?: string;
  children: ReactElement;
}

export function Tooltip({ content, shortcut, children }: TooltipProps) {
  const [box, setBox] = useState<AnchorBox>();
  /** Set from the pointer's first move over the child until it leaves, so that a tooltip once closed stays closed. */
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const id = useId();
  if (!content) return children;

  function close() {
    clearTimeout(timer.current);
    setBox(undefined);
  }

  const listeners = {
    onPointerMove({ currentTarget, pointerType, buttons }: PointerEvent) {
      if (pointerType === 'touch' || buttons) return;
      timer.current ??= setTimeout(
        () => currentTarget.isConnected && setBox(currentTarget.getBoundingClientRect()),
        DELAY,
      );
    },
    onPointerLeave() {
      close();
      timer.current = undefined;
    },
    // Focus that comes from a click, or back from a menu, raises no tooltip.
    onFocus({ currentTarget, target, relatedTarget }: FocusEvent) {
      if (relatedTarget && target.matches(':focus-visible')) setBox(currentTarget.getBoundingClientRect());
    },
    onPointerDown: close,
    onClick: close,
    onBlur: close,
  };
  return (
    <>
      <Slot.Root aria-describedby={box && id} {...listeners}>
        {children}
      </Slot.Root>
      {box && (
        <Bubble id={id} box={box} onClose={close}>
          {content}
          {shortcut && <kbd className={styles.shortcut}>{shortcut}</kbd>}
        </Bubble>
      )}
    </>
  );
}

function Bubble({ id, box, onClose, children }: { id: string; box: AnchorBox; onClose(): void; children: ReactNode }) {
  useEffect(() => {
    addEventListener('scroll', onClose, true);
    return () => removeEventListener('scroll', onClose, true);
  }, [onClose]);
  return (
    <Radix.Provider disableHoverableContent>
      <Radix.Root open onOpenChange={onClose}>
        <Radix.Trigger asChild>
          <Anchor box={box} />
        </Radix.Trigger>
        <Radix.Portal>
          <Radix.Content id={id} className={styles.tooltip} side="bottom" sideOffset={6} collisionPadding={8}>
            {children}
          </Radix.Content>
        </Radix.Portal>
      </Radix.Root>
    </Radix.Provider>
  );
}
