import { useEffect, useRef } from 'react';
import { createPortal } from 'react-dom';
import type { Destination } from '../../../engine/lessons/format.ts';
import { findControl } from './find-control.ts';
import styles from './help.module.css';

/** Milliseconds between looks. Docking, scrolling and lazy panels move a control with no one event to tell of it. */
const PACE = 120;
const MARGIN = 3;

/** Scrolling it out of its panel hides a control, and so does a menu or a dialog over it. */
function isInSight(control: HTMLElement, { left, top, width, height }: DOMRect): boolean {
  const hit = document.elementFromPoint(left + width / 2, top + height / 2);
  return hit !== null && (control.closest('[role=region], header') ?? control).contains(hit);
}

/** A ring around a control. It takes no clicks. */
export function Pointer({ at: { panel, control } }: { at: Destination }) {
  const ring = useRef<HTMLDivElement>(null);
  useEffect(() => {
    let known: HTMLElement | undefined;
    function follow() {
      const target = findControl({ panel, control });
      if (target !== known) target?.scrollIntoView({ block: 'nearest' });
      known = target;
      const box = target?.getBoundingClientRect();
      ring.current!.hidden = !target || !box || !isInSight(target, box);
      if (!box) return;
      const margin = box.width > 200 ? -1 : MARGIN;
      Object.assign(ring.current!.style, {
        left: `${box.left - margin}px`,
        top: `${box.top - margin}px`,
        width: `${box.width + 2 * margin}px`,
        height: `${box.height + 2 * margin}px`,
      });
    }
    follow();
    const timer = setInterval(() => ring.current && follow(), PACE);
    return () => clearInterval(timer);
  }, [panel, control]);
  const label = `Pointer at ${control ?? panel}`;
  return createPortal(<div ref={ring} role="img" aria-label={label} className={styles.ring} />, document.body);
}
