import { ImagePlus } from 'lucide-react';
import { SOUND_ENDINGS } from '../../../engine/core/sound-fields.ts';
import { IMAGE_ENDINGS } from '../../render/images.ts';
import { Button } from '../base/button.tsx';
import { pickFiles } from '../base/pick-files.ts';

interface Props {
  /** It takes sounds too. */
  sounds?: boolean;
  /** It takes `.hdr` files too. */
  panoramas?: boolean;
  onChoose(files: readonly File[]): Promise<void>;
}

export function AddImagesButton({ sounds, panoramas, onChoose }: Props) {
  const accept = [...IMAGE_ENDINGS, ...(panoramas ? ['.hdr'] : []), ...(sounds ? SOUND_ENDINGS : [])].join();
  const pick = () => pickFiles({ multiple: true, accept }, (picked) => onChoose([...picked.values()]));
  return (
    <Button icon={ImagePlus} onClick={pick}>
      {sounds ? 'Add images or sounds…' : 'Add images…'}
    </Button>
  );
}
