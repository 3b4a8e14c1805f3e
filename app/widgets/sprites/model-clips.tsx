import type { JsonObject } from '../../../engine/core/json.ts';
import { notifyFaults } from '../../state/ui/notices.ts';
import { LinkButton } from '../base/button.tsx';
import { Checkbox } from '../base/inputs.tsx';
import styles from './clip-list.module.css';
import type { Sliced } from './slice-button.tsx';

/** The clips of an entity that has a Model. Their motion is the model's, so all there is to choose is which plays, and how. */
export function ModelClips({ clips, sliced: { traits, edit } }: { clips: readonly JsonObject[]; sliced: Sliced }) {
  const animation = traits.find(({ name }) => name === 'Animation');
  const set = (trait: string, values: JsonObject) => notifyFaults(edit({ op: 'set', trait, values }));
  return (
    <ul aria-label="Clips">
      {clips.map((clip, at) => {
        const name = String(clip.name ?? '');
        const seconds = ((clip.frames ?? []) as JsonObject[]).reduce(
          (sum, frame) => sum + Number(frame.seconds ?? 0),
          0,
        );
        const isOffered = animation !== undefined && animation.values.clip !== name;
        return (
          <li key={at} className={styles.ofModel}>
            {isOffered ? (
              <LinkButton
                aria-label={`Play ${name}`}
                title="Play this clip"
                onClick={() => set('Animation', { clip: name })}
              >
                {name}
              </LinkButton>
            ) : (
              name
            )}
            <span>{seconds.toFixed(1)} s</span>
            <Checkbox
              aria-label={`Loop ${name}`}
              checked={clip.loop !== false}
              onChange={(loop) => set('Clips', { list: clips.with(at, { ...clip, loop }) })}
            >
              Loop
            </Checkbox>
          </li>
        );
      })}
    </ul>
  );
}
