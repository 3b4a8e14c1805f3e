import { useRef, useState } from 'react';
import type { Calls } from '../../../engine/protocol/table.ts';
import { ask } from '../../state/world/world.ts';

type Offer = Calls['completeQuery']['answer'] & { readonly text: string };

/** What the world offers at a cursor. An answer that a later question has overtaken is dropped. */
export function useCompletions() {
  const [offer, setOffer] = useState<Offer>();
  const asked = useRef(0);
  return {
    offer,
    async open(text: string, cursor: number) {
      const turn = ++asked.current;
      const answer = await ask('completeQuery', { text, cursor });
      if (turn !== asked.current) return;
      const typed = answer && text.slice(answer.span.start, answer.span.end);
      setOffer(answer?.items.some((item) => item.text !== typed) ? { ...answer, text } : undefined);
    },
    close() {
      asked.current++;
      setOffer(undefined);
    },
  };
}
