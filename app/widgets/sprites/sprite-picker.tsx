import { Ban, Image as ImageIcon, ImageOff, ImagePlus, Trash2 } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { decodeImage, IMAGE_ENDINGS, imageTypeOf } from '../../render/images.ts';
import { readImage, removeImage, withImage } from '../../state/project/assets.ts';
import { faultsOf, notifyFaults } from '../../state/ui/notices.ts';
import { editProject, type Refusal, useProject } from '../../state/project/project.ts';
import { Button, IconButton } from '../base/button.tsx';
import { FilterInput } from '../base/inputs.tsx';
import { Popover } from '../base/popover.tsx';
import styles from './sprite-picker.module.css';
import { SliceButton } from './slice-button.tsx';

const MAX_SHOWN = 60;

interface SpritePickerProps {
  /** The field's accessible name. */
  name: string;
  /** An asset's path, or empty for none. */
  value: string;
  onChange(path: string): Refusal;
}

/** A button that shows the project's images, to choose, add or remove one. */
export function SpritePicker({ name, value, onChange }: SpritePickerProps) {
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
        <Images
          value={value}
          onPick={(path) => {
            setOpen(false);
            notifyFaults(onChange(path));
          }}
        />
      </Popover>
      {value !== '' && <SliceButton label="Slice the sheet" />}
    </>
  );
}

/** Gives the path of the last image that could be added. */
async function addImages(files: readonly File[]): Promise<string | undefined> {
  let path: string | undefined;
  for (const file of files) {
    const image = await readImage(file).catch((error: unknown) => notifyFaults(faultsOf(error)));
    if (!image) continue;
    const refusal = editProject(`Add ${file.name}`, (before) => {
      const added = withImage(before, image);
      path = added.path;
      return added.snapshot;
    });
    notifyFaults(refusal);
  }
  return path;
}

function Images({ value, onPick }: { value: string; onPick(path: string): void }) {
  const files = useProject(({ snapshot }) => snapshot.files);
  const [filter, setFilter] = useState('');
  const input = useRef<HTMLInputElement>(null);
  const found = [...files].filter(([path]) => imageTypeOf(path) && path.toLowerCase().includes(filter.toLowerCase()));

  async function add(chosen: readonly File[]) {
    const path = await addImages(chosen);
    if (path !== undefined && chosen.length === 1) onPick(path);
  }

  return (
    <>
      <FilterInput label="Filter images" value={filter} onChange={setFilter} />
      <ul className={styles.images}>
        {found.slice(0, MAX_SHOWN).map(([path, content]) => (
          <li key={path}>
            <button type="button" title={path} aria-pressed={path === value} onClick={() => onPick(path)}>
              <Thumbnail path={path} content={content} />
              <span>{path.split('/').at(-1)}</span>
            </button>
            <IconButton
              icon={Trash2}
              className={styles.remove}
              label={`Remove ${path} from the project`}
              onClick={() => removeImage(path)}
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
        <Button icon={ImagePlus} onClick={() => input.current!.click()}>
          Add images…
        </Button>
        <input
          ref={input}
          hidden
          multiple
          type="file"
          accept={IMAGE_ENDINGS.join()}
          onChange={({ target }) => void add([...(target.files ?? [])]).then(() => (target.value = ''))}
        />
      </footer>
    </>
  );
}

function Thumbnail({ path, content }: { path: string; content: string | Uint8Array }) {
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    // A data URL has no origin, so an SVG opened in a tab of its own cannot reach the editor's storage.
    const reader = new FileReader();
    reader.onload = () => setUrl(String(reader.result));
    const read = () => reader.readAsDataURL(new Blob([content as BlobPart], { type: imageTypeOf(path) }));
    decodeImage(path, content).then(read, () => setUrl(undefined));
    return () => {
      reader.onload = null;
    };
  }, [path, content]);
  return <img src={url} alt="" draggable={false} />;
}
