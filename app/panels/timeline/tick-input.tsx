import type { TimelineState } from '../../../engine/protocol/debug-shapes.ts';
import { DraftInput } from '../../widgets/forms/draft-input.tsx';
import { clamp, readTick } from './axis.ts';
import styles from './timeline.module.css';

interface TickInputProps {
  label: string;
  tick: number | undefined;
  timeline: TimelineState;
  onTick(tick: number): unknown;
  /** Given where it may be left empty. */
  empty?: { readonly placeholder: string; choose(): void };
}

/** Takes a recorded tick. */
export function TickInput({ label, tick, timeline, onTick, empty }: TickInputProps) {
  function commit(text: string) {
    if (empty && text.trim() === '') {
      empty.choose();
      return;
    }
    const read = readTick(text, timeline);
    return typeof read === 'string' ? [{ message: read }] : void onTick(read);
  }
  return (
    <DraftInput
      label={label}
      className={styles.tickInput}
      inputMode="numeric"
      placeholder={empty?.placeholder}
      value={String(tick ?? '')}
      onCommit={commit}
      onStep={(_, steps) => void onTick(clamp((tick ?? timeline.now.tick) + steps, timeline.first, timeline.last))}
    />
  );
}
