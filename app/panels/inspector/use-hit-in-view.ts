import { useEffect, useRef } from 'react';
import { useTimeline } from '../../state/debugger/debugger.ts';

/** A ref for the form of the entity that is `shown`. It scrolls to the field that a breakpoint on that entity names. */
export function useHitInView(shown: string | undefined) {
  const form = useRef<HTMLDivElement>(null);
  const text = useTimeline(({ timeline }) =>
    shown !== undefined && timeline?.hit?.ref === shown ? timeline.hit.text : undefined,
  );
  useEffect(() => {
    if (text === undefined) return;
    const fields = [...(form.current?.querySelectorAll('[aria-label*="."]') ?? [])];
    fields.find(({ ariaLabel }) => text.includes(ariaLabel!))?.scrollIntoView({ block: 'center' });
  }, [text]);
  return form;
}
