import { useEffect, useState } from 'react';
import { Animation, Clips, Sprite } from '../../../engine/core/built-ins.ts';
import { UsageError } from '../../../engine/core/errors.ts';
import { holderOf } from '../../../engine/project/built-ins.ts';
import { decodeImage } from '../../render/images.ts';
import { currentDocument, endGesture, reasonOf, useProject } from '../../state/project/project.ts';
import { Button } from '../base/button.tsx';
import { Dialog } from '../base/dialog.tsx';
import { Checkbox, InlineError } from '../base/inputs.tsx';
import { ClipForm } from './clip-form.tsx';
import { SheetCells } from './sheet-cells.tsx';
import type { Sliced } from './slice-button.tsx';
import styles from './slice-dialog.module.css';
import { editsFor, problemOf, sizeOf, slicingOf } from './slicing.ts';

interface SliceDialogProps {
  sliced: Sliced;
  onClose(): void;
}

async function sheetAt(path: string): Promise<HTMLImageElement> {
  const content = useProject.getState().snapshot.files.get(path);
  if (path === '') throw new UsageError('Choose an image for Appearance.sprite first.');
  if (content === undefined) throw new UsageError(`The project has no image ${path}.`);
  return decodeImage(path, content);
}

/** Cuts a still picture and clips from the image of an Appearance. Nothing changes until it is applied. */
export default function SliceDialog({ sliced, onClose }: SliceDialogProps) {
  const path = String(sliced.traits.find(({ name }) => name === 'Appearance')?.values.sprite ?? '');
  const [image, setImage] = useState<HTMLImageElement | Error>();
  useEffect(() => void sheetAt(path).then(setImage, setImage), [path]);
  return (
    <Dialog title={`Slice ${path || 'a sheet'}`} className={styles.dialog} onClose={onClose}>
      {image instanceof Error && <InlineError>{image.message}</InlineError>}
      {image instanceof HTMLImageElement && <SliceForm sliced={sliced} image={image} onClose={onClose} />}
    </Dialog>
  );
}

function SliceForm({ sliced, image, onClose }: SliceDialogProps & { image: HTMLImageElement }) {
  const [traits] = useState(() => Object.fromEntries(sliced.traits.map(({ name, values }) => [name, values])));
  const [slicing, setSlicing] = useState(() => slicingOf(traits, image));
  const [resizes, setResizes] = useState(() => sizeOf(slicing) === undefined);
  const [refused, setRefused] = useState<string>();
  const problem = problemOf(slicing);
  const size = sizeOf(slicing);

  function apply() {
    const edits = editsFor(traits, image, slicing, resizes);
    const isEdited = ({ name }: { name: string }) => edits.some((edit) => 'trait' in edit && edit.trait === name);
    const taken = [Sprite, Clips, Animation].filter(isEdited).find(({ name }) => holderOf(name, currentDocument()));
    if (taken) return setRefused(`The project has its own ${taken.name}. Rename that to use the built-in one.`);
    let reason: string | undefined;
    for (const edit of edits) reason ??= reasonOf(sliced.edit(edit, 'slice'));
    endGesture();
    if (reason === undefined) onClose();
    else setRefused(reason);
  }

  return (
    <div className={styles.form}>
      <SheetCells image={image} slicing={slicing} onChange={setSlicing} />
      <ClipForm image={image} slicing={slicing} onChange={setSlicing} />
      <footer>
        {size && (
          <Checkbox checked={resizes} onChange={setResizes}>
            Make the Appearance {size.width} by {size.height}
          </Checkbox>
        )}
        <span>{(problem ?? refused) && <InlineError>{problem ?? refused}</InlineError>}</span>
        <Button onClick={onClose}>Cancel</Button>
        <Button variant="primary" disabled={problem !== undefined} onClick={apply}>
          Apply
        </Button>
      </footer>
    </div>
  );
}
