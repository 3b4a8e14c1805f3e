import { Image as ImageIcon, ImageOff } from 'lucide-react';
import { useState } from 'react';
import { type Refusal, useProject } from '../../state/project/project.ts';
import { notifyFaults } from '../../state/ui/notices.ts';
import { IconButton } from '../base/button.tsx';
import { onDemand } from '../base/on-demand.tsx';
import { Popover } from '../base/popover.tsx';
import { SliceButton } from './slice-button.tsx';
import styles from './sprite-picker.module.css';

const ImageChoices = onDemand('The list of images', () => import('./image-choices.tsx'));

interface SpritePickerProps {
  /** The field's accessible name. */
  name: string;
  /** An asset's path, or empty for none. */
  value: string;
  /** A sprite can be sliced as a sheet, and a panorama may be an `.hdr`. */
  kind: 'sprite' | 'texture' | 'panorama';
  onChange(path: string): Refusal;
}

/** A button that shows the project's images, to choose, add or remove one. */
export function SpritePicker({ name, value, kind, onChange }: SpritePickerProps) {
  const [open, setOpen] = useState(false);
  const missing = useProject(({ snapshot }) => value !== '' && !snapshot.files.has(value));
  const hint = missing ? `The project has no ${value}. Choose an image` : 'Choose an image';
  return (
    <>
      <Popover
        trigger={<IconButton icon={missing ? ImageOff : ImageIcon} label={`Choose ${name}`} hint={hint} />}
        label="Choose an image"
        align="end"
        className={styles.picker}
        open={open}
        onOpenChange={setOpen}
      >
        <ImageChoices
          value={value}
          panoramas={kind === 'panorama'}
          onPick={(path) => {
            setOpen(false);
            notifyFaults(onChange(path));
          }}
        />
      </Popover>
      {kind === 'sprite' && value !== '' && <SliceButton label="Slice the sheet" />}
    </>
  );
}
