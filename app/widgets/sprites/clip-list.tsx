import { use } from 'react';
import { counted } from '../../../engine/core/counted.ts';
import type { JsonObject } from '../../../engine/core/json.ts';
import styles from './clip-list.module.css';
import { ModelClips } from './model-clips.tsx';
import { SliceButton, SlicedContext } from './slice-button.tsx';

/** The values of Clips in a few lines. As a form, each frame would take a dozen rows. */
export default function ClipList({ values }: { values: JsonObject }) {
  const clips = (values.list ?? []) as readonly { name?: string; loop?: boolean; frames?: readonly unknown[] }[];
  const sliced = use(SlicedContext);
  if (sliced?.traits.some(({ name, values }) => name === 'Model' && 'asset' in values))
    return <ModelClips clips={clips as readonly JsonObject[]} sliced={sliced} />;
  return (
    <div className={styles.clips}>
      <ul aria-label="Clips">
        {clips.map(({ name, loop = true, frames = [] }, at) => (
          <li key={at}>
            {name} <span>{counted(frames.length, 'frame') + (loop ? '' : ', once')}</span>
          </li>
        ))}
        {clips.length === 0 && <li>No clips yet.</li>}
      </ul>
      <SliceButton label="Edit the clips" />
    </div>
  );
}
