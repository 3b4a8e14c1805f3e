import { Plus, Trash2, X } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { clipFrameAt, lengthOf } from '../../../engine/core/clips.ts';
import type { SheetClip } from '../../../engine/interchange/sheets/sheet.ts';
import { freeName } from '../../../engine/project/edits/free-name.ts';
import { IconButton } from '../base/button.tsx';
import { Checkbox, Select, TextInput } from '../base/inputs.tsx';
import { FramePicture } from './frame-picture.tsx';
import type { SlicingProps } from './sheet-cells.tsx';
import styles from './slice-dialog.module.css';
import { STILL } from './slicing.ts';
import { WholeInput } from './whole-input.tsx';

/** Seconds for which the preview rests at the end of a clip that does not loop. */
const REST = 1;

function ClipPreview({ image, clip }: { image: HTMLImageElement; clip: SheetClip }) {
  const [index, setIndex] = useState(0);
  useEffect(() => {
    const start = performance.now();
    let request = requestAnimationFrame(function show() {
      const seconds = (performance.now() - start) / 1000;
      setIndex(clip.frames.indexOf(clipFrameAt(clip, clip.loop ? seconds : seconds % (lengthOf(clip) + REST))!));
      request = requestAnimationFrame(show);
    });
    return () => cancelAnimationFrame(request);
  }, [clip]);
  const frame = clip.frames[index];
  return frame && <FramePicture image={image} frame={frame} />;
}

function Frames({
  image,
  clip,
  onChange,
}: {
  image: HTMLImageElement;
  clip: SheetClip;
  onChange(clip: SheetClip): void;
}) {
  const { frames } = clip;
  return (
    <ol className={styles.frames} aria-label="Frames">
      {frames.map((frame, at) => (
        <li key={at}>
          <FramePicture image={image} frame={frame} />
          <WholeInput
            label={`Duration of frame ${at + 1}`}
            unit="ms"
            least={0}
            value={Math.round(frame.seconds * 1000)}
            onChange={(ms) => onChange({ ...clip, frames: frames.with(at, { ...frame, seconds: ms / 1000 }) })}
          />
          <IconButton
            icon={X}
            label={`Remove frame ${at + 1}`}
            onClick={() => onChange({ ...clip, frames: frames.toSpliced(at, 1) })}
          />
        </li>
      ))}
    </ol>
  );
}

/** Chooses the clip that plays, shows it, and edits it. */
export function ClipForm({ image, slicing, onChange }: SlicingProps) {
  const { clips, playing, still = { x: 0, y: 0, width: image.width, height: image.height } } = slicing;
  const clip = clips[playing];
  const change = (changed: SheetClip) => onChange({ ...slicing, clips: clips.with(playing, changed) });
  const options = clips.map(({ name }, at) => ({ value: String(at), label: name }));
  const nameInput = useRef<HTMLInputElement>(null);
  function add() {
    const name = freeName('clip', (name) => clips.some((clip) => clip.name === name));
    const added = { name, loop: true, frames: [] };
    flushSync(() => onChange({ ...slicing, clips: [...clips, added], playing: clips.length }));
    nameInput.current?.focus();
    nameInput.current?.select();
  }
  return (
    <section className={styles.clip}>
      <div role="img" aria-label="Preview" className={styles.preview}>
        {clip ? <ClipPreview image={image} clip={clip} /> : <FramePicture image={image} frame={still} />}
      </div>
      <div className={styles.row}>
        Plays
        <Select
          aria-label="Clip that plays"
          value={String(playing)}
          options={[{ value: String(STILL), label: 'Still picture' }, ...options]}
          onChange={(value) => onChange({ ...slicing, playing: Number(value) })}
        />
        <IconButton icon={Plus} label="Add a clip" onClick={add} />
        <IconButton
          icon={Trash2}
          label="Delete the clip"
          disabled={!clip}
          onClick={() => onChange({ ...slicing, clips: clips.toSpliced(playing, 1), playing: playing - 1 })}
        />
      </div>
      {clip && (
        <>
          <div className={styles.row}>
            <TextInput
              ref={nameInput}
              aria-label="Clip name"
              value={clip.name}
              onChange={({ target }) => change({ ...clip, name: target.value })}
            />
            <Checkbox checked={clip.loop} onChange={(loop) => change({ ...clip, loop })}>
              Loop
            </Checkbox>
          </div>
          <Frames image={image} clip={clip} onChange={change} />
        </>
      )}
    </section>
  );
}
