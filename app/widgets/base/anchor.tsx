import type { ComponentProps } from 'react';
import { createPortal } from 'react-dom';

export type AnchorBox = Pick<DOMRect, 'left' | 'top' | 'width' | 'height'>;

/**
 * An unseen box for something to float from. A form has hundreds of tooltips and menus, and Radix's own triggers would be
 * most of the cost of drawing it, so each is mounted only while it is open, with this in its trigger's place.
 */
export function Anchor({
  box: { left, top, width, height },
  ref,
}: { box: AnchorBox } & Pick<ComponentProps<'span'>, 'ref'>) {
  return createPortal(
    <span ref={ref} style={{ position: 'fixed', left, top, width, height, pointerEvents: 'none' }} />,
    document.body,
  );
}
