import { ImagePlus } from 'lucide-react';
import { useRef } from 'react';
import { IMAGE_ENDINGS } from '../../render/images.ts';
import { Button } from '../base/button.tsx';
import { SOUND_ENDINGS } from '../../../engine/core/sound-fields.ts';

interface Props {
  /** It takes sounds too. */
  sounds?: boolean;
  onChoose(files: readonly File[]): Promise<void>;
}

export function AddImagesButton({ sounds, onChoose }: Props) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon={ImagePlus} onClick={() => input.current!.click()}>
        {sounds ? 'Add images or sounds…' : 'Add images…'}
      </Button>
      <input
        ref={input}
        hidden
        multiple
        type="file"
        accept={[...IMAGE_ENDINGS, ...(sounds ? SOUND_ENDINGS : [])].join()}
        onChange={({ target }) => void onChoose([...(target.files ?? [])]).then(() => (target.value = ''))}
      />
    </>
  );
}
