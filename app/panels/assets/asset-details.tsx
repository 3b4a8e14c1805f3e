import { Grid3x3, Pencil, Trash2 } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { counted } from '../../../engine/core/counted.ts';
import { formatPath } from '../../../engine/core/errors.ts';
import { isTileMap } from '../../../engine/core/tiles/tile-map.ts';
import { ownerLabel } from '../../../engine/project/edits/owners.ts';
import type { WrittenString } from '../../../engine/project/edits/strings.ts';
import { MAIN_SCENE, sceneAt } from '../../../engine/project/scenes.ts';
import { imageTypeOf, isHdr } from '../../render/images.ts';
import { deleteAssets } from '../../state/assets/asset-actions.ts';
import { type Asset, type AssetUse, isUnused } from '../../state/assets/asset-list.ts';
import { sceneOf, useProject } from '../../state/project/project.ts';
import { openScene } from '../../state/project/scenes.ts';
import { reveal } from '../../state/ui/navigation.ts';
import { IconButton, LinkButton } from '../../widgets/base/button.tsx';
import { PlaceLink } from '../../widgets/base/place-link.tsx';
import { DecodedPicture, useImage } from '../../widgets/pictures/image-picture.tsx';
import { WorldPicture } from '../../widgets/pictures/world-picture.tsx';
import styles from './assets-panel.module.css';
import { isModel } from '../../../engine/interchange/model-path.ts';
import { isSound } from '../../../engine/core/sound-fields.ts';
import { formatSize } from '../../../engine/project/limits.ts';
import { decodeSound } from '../../player/sound-files.ts';

const PICTURE = 112;
const USES_AT_A_TIME = 50;

interface DetailsProps {
  asset: Asset;
  knowsUses: boolean;
  onRename(): void;
  onChoose(path: string): void;
}

export function AssetDetails(props: DetailsProps) {
  return (
    <section aria-label="Asset" className={styles.details} tabIndex={0}>
      <DetailsByKind {...props} />
    </section>
  );
}

function DetailsByKind(props: DetailsProps) {
  const { path, content } = props.asset;
  if (content === undefined) return <About {...props} facts="The project names this file, and does not have it." />;
  if (imageTypeOf(path)) return <ImageDetails {...props} content={content} />;
  if (isSound(path)) return <SoundDetails {...props} content={content} />;
  if (isModel(path)) return <About {...props} facts={`Model, ${formatSize(content.length)}`} />;
  if (isHdr(path)) return <About {...props} facts={`Panorama, ${formatSize(content.length)}`} />;
  if (!isTileMap(path)) return <About {...props} facts={formatSize(content.length)} />;
  return (
    <>
      <WorldPicture of={{ tileMap: path }} version={content} size={PICTURE}>
        <Grid3x3 aria-hidden />
      </WorldPicture>
      <About {...props} facts={`Tile map, ${formatSize(content.length)}`} />
    </>
  );
}

function SoundDetails({ content, ...props }: DetailsProps & { content: string | Uint8Array }) {
  const { path } = props.asset;
  const [read, setRead] = useState<{ readonly facts: string; readonly url?: string }>();
  useEffect(() => {
    const url = URL.createObjectURL(new Blob([content as BlobPart]));
    decodeSound(path, content).then(
      ({ duration }) => setRead({ url, facts: `Sound, ${duration.toFixed(1)} s, ${formatSize(content.length)}` }),
      (error: Error) => setRead({ facts: error.message }),
    );
    return () => URL.revokeObjectURL(url);
  }, [path, content]);
  const player = read?.url && <audio controls src={read.url} aria-label={path} className={styles.sound} />;
  return <About {...props} facts={read?.facts ?? 'Sound'} preview={player} />;
}

function ImageDetails({ content, ...props }: DetailsProps & { content: string | Uint8Array }) {
  const image = useImage({ path: props.asset.path, content });
  if (image instanceof Error) return <About {...props} facts={image.message} />;
  const pixels = image ? `${image.naturalWidth} × ${image.naturalHeight} pixels, ` : '';
  return (
    <>
      <DecodedPicture image={image} size={PICTURE} />
      <About {...props} facts={pixels + formatSize(content.length)} />
    </>
  );
}

function About({
  asset,
  knowsUses,
  facts,
  preview,
  onRename,
  onChoose,
}: DetailsProps & { facts: string; preview?: ReactNode }) {
  const { path, content, uses } = asset;
  const [most, setMost] = useState(USES_AT_A_TIME);
  return (
    <div>
      <header>
        <strong>{path}</strong>
        {content !== undefined && (
          <>
            <IconButton icon={Pencil} label="Rename the asset" onClick={onRename} />
            <IconButton icon={Trash2} label="Delete the asset" onClick={() => void deleteAssets([path])} />
          </>
        )}
      </header>
      <p>{facts}</p>
      {preview}
      {knowsUses && isUnused(asset) && <p>No value, tile map or script names it.</p>}
      <ul aria-label="Uses">
        {uses.slice(0, most).map((use, index) => (
          <li key={index}>
            <Use use={use} onChoose={onChoose} />
          </li>
        ))}
        {uses.length > most && (
          <li>
            <LinkButton onClick={() => setMost(most + 10 * USES_AT_A_TIME)}>
              {counted(uses.length - most, 'more use')}
            </LinkButton>
          </li>
        )}
      </ul>
    </div>
  );
}

/** An id that a level editor gave means nothing to a reader, so the entity's Name takes its place. */
function labelOf({ holder, scene }: WrittenString): string {
  const isOpaque = scene !== undefined && /^[\da-f]{8}-[\da-f]{4}-/i.test(holder.name);
  const entities = isOpaque ? sceneAt(useProject.getState().snapshot.document, scene)?.entities : undefined;
  const name = entities?.find(({ id }) => id === holder.name)?.traits?.Name?.value;
  return typeof name === 'string' && name !== '' ? name : ownerLabel(holder);
}

function Use({ use, onChoose }: { use: AssetUse; onChoose(path: string): void }) {
  const open = useProject(sceneOf);
  if (use.kind === 'script') {
    return (
      <>
        <PlaceLink place={use.place} /> {use.isStart && 'may name it'}
      </>
    );
  }
  if (use.kind === 'tile map') return <LinkButton onClick={() => onChoose(use.file)}>{use.file}</LinkButton>;
  if (use.kind !== 'value') return use.kind === 'import' ? `Recorded in ${use.file}` : `Named by ${use.file}`;

  const { holder, path, scene = open } = use;
  const isDefault = holder.kind !== 'config' && holder.kind !== 'entity';
  function go() {
    openScene(scene);
    reveal(holder);
  }
  return (
    <>
      <LinkButton title={ownerLabel(holder)} onClick={go}>
        {labelOf(use)}
      </LinkButton>{' '}
      {holder.kind === 'config' && 'config, '}
      {isDefault && 'default of '}
      {formatPath(path)}
      {scene !== open && `, in ${scene === MAIN_SCENE ? 'the main scene' : scene}`}
    </>
  );
}
