import { ImagePlus } from 'lucide-react';
import { useRef } from 'react';
import { IMAGE_ENDINGS } from '../../render/images.ts';
import { Button } from '../base/button.tsx';

export function AddImagesButton({ onChoose }: { onChoose(files: readonly File[]): Promise<void> }) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button icon={ImagePlus} onClick={() => input.current!.click()}>
        Add images…
      </Button>
      <input
        ref={input}
        hidden
        multiple
        type="file"
        accept={IMAGE_ENDINGS.join()}
        onChange={({ target }) => void onChoose([...(target.files ?? [])]).then(() => (target.value = ''))}
      />
    </>
  );
}
