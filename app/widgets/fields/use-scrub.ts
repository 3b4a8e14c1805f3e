import { type ComponentProps, useRef } from 'react';
import { commitDrafts } from '../../state/ui/drafts.ts';
import { endGesture } from '../../state/project/project.ts';
import type { FieldEditor, EditorProps } from './editor.ts';

/** Pixels that the pointer may wander before a click becomes a drag. */
const SLACK = 3;

interface Drag {
  x: number;
  pixels: number;
  /** The field as it was when the drag began. */
  start?: EditorProps;
}

/** Props that make a label scrub its value, as one undo step. Shift is ten times as fast, and Alt a tenth. */
export function useScrub(scrub: FieldEditor['scrub'], props: EditorProps): ComponentProps<'span'> | undefined {
  const drag = useRef<Drag>(undefined);
  if (!scrub || props.readOnly) return undefined;
  return {
    style: { cursor: 'ew-resize', touchAction: 'none', userSelect: 'none' },
    onPointerDown(event) {
      if (event.button !== 0) return;
      commitDrafts();
      endGesture();
      event.currentTarget.setPointerCapture(event.pointerId);
      drag.current = { x: event.clientX, pixels: 0 };
    },
    onPointerMove({ clientX, shiftKey, altKey }) {
      const { current } = drag;
      if (!current || (!current.start && Math.abs(clientX - current.x) < SLACK)) return;
      current.start ??= props;
      current.pixels += (clientX - current.x) * (shiftKey ? 10 : altKey ? 0.1 : 1);
      current.x = clientX;
      scrub({ ...current.start, onChange: props.onChange }, current.pixels);
    },
    onLostPointerCapture() {
      drag.current = undefined;
      endGesture();
    },
  };
}
