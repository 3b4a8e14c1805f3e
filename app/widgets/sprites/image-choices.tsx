import { Ban, SunMedium, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { imageTypeOf, isHdr } from '../../render/images.ts';
import { addAssets, deleteAssets } from '../../state/assets/asset-actions.ts';
import { useProject } from '../../state/project/project.ts';
import { Button, IconButton } from '../base/button.tsx';
import { FilterInput } from '../base/inputs.tsx';
import { ImagePicture } from '../pictures/image-picture.tsx';
import styles from './sprite-picker.module.css';
import { AddImagesButton } from '../pictures/add-images-button.tsx';

const MAX_SHOWN = 60;

interface Props {
  value: string;
  /** It lists `.hdr` files too. */
  panoramas: boolean;
  onPick(path: string): void;
}

export default function ImageChoices({ value, panoramas, onPick }: Props) {
  const files = useProject(({ snapshot }) => snapshot.files);
  const [filter, setFilter] = useState('');
  const fits = (path: string) => imageTypeOf(path) !== undefined || (panoramas && isHdr(path));
  const found = [...files].filter(([path]) => fits(path) && path.toLowerCase().includes(filter.toLowerCase()));

  async function add(chosen: readonly File[]) {
    const [path] = await addAssets(chosen);
    if (path !== undefined && chosen.length === 1) onPick(path);
  }

  return (
    <>
      <FilterInput autoFocus label="Filter images" value={filter} onChange={setFilter} />
      <ul className={styles.images}>
        {found.slice(0, MAX_SHOWN).map(([path, content]) => (
          <li key={path}>
            <button type="button" title={path} aria-pressed={path === value} onClick={() => onPick(path)}>
              {isHdr(path) ? (
                <SunMedium aria-hidden className={styles.panorama} />
              ) : (
                <ImagePicture path={path} content={content} size={64} />
              )}
              <span>{path.split('/').at(-1)}</span>
            </button>
            <IconButton
              icon={Trash2}
              className={styles.remove}
              label={`Remove ${path} from the project`}
              onClick={() => deleteAssets([path])}
            />
          </li>
        ))}
      </ul>
      {found.length === 0 && (
        <p>{filter ? 'Nothing matches.' : 'No images yet. Add one, or drop it on the viewport.'}</p>
      )}
      {found.length > MAX_SHOWN && <p>There are more. Type to narrow the list.</p>}
      <footer>
        <Button icon={Ban} variant="ghost" disabled={value === ''} onClick={() => onPick('')}>
          No image
        </Button>
        <AddImagesButton panoramas={panoramas} onChoose={add} />
      </footer>
    </>
  );
}
