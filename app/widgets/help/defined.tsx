import { lazy, type ReactElement, Suspense } from 'react';
import type { Word } from '../../../engine/lessons/vocabulary.ts';
import { Tooltip } from '../base/tooltip.tsx';

/** Nobody asks for a tooltip, so one that cannot be fetched is just the word. */
const WordCard = lazy(() =>
  import('./word-card.tsx').catch(() => ({ default: ({ word }: { word: Word }) => <>{word}</> })),
);

/** Shows a word's glossary entry while its child is hovered or has the focus. */
export function Defined({ word, children }: { word: Word | undefined; children: ReactElement }) {
  const card = word && (
    <Suspense fallback={word}>
      <WordCard word={word} />
    </Suspense>
  );
  return <Tooltip content={card}>{children}</Tooltip>;
}
