import { Box, File as FileIcon, FileQuestion, Grid3x3, Images, Music, SearchX, Trash2 } from 'lucide-react';
import { type DragEvent, useMemo, useRef, useState } from 'react';
import { isSound } from '../../../engine/core/sound-fields.ts';
import { isTileMap } from '../../../engine/core/tiles/tile-map.ts';
import { isModel } from '../../../engine/interchange/model-path.ts';
import { formatSize } from '../../../engine/project/limits.ts';
import { imageTypeOf } from '../../render/images.ts';
import { addAssets, deleteAssets, endingOf, renameAsset } from '../../state/assets/asset-actions.ts';
import { type Asset, ASSET_FOLDER, isUnused } from '../../state/assets/asset-list.ts';
import { useAssets } from '../../state/assets/use-assets.ts';
import { ASSET_DRAG } from '../../state/project/assets.ts';
import { createStore } from '../../state/store.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Segmented } from '../../widgets/base/inputs.tsx';
import { EmptyState, Panel } from '../../widgets/base/panel.tsx';
import { AddImagesButton } from '../../widgets/pictures/add-images-button.tsx';
import { ImagePicture } from '../../widgets/pictures/image-picture.tsx';
import { FilterStrip } from '../../widgets/tree/filter-strip.tsx';
import type { TreeItem } from '../../widgets/tree/tree-item.ts';
import { type TreeHandle, VirtualTree } from '../../widgets/tree/virtual-tree.tsx';
import { AssetDetails } from './asset-details.tsx';
import styles from './assets-panel.module.css';

type Group = 'all' | 'unused' | 'missing';

const useView = createStore<{ readonly filter: string; readonly group: Group; readonly chosen?: string }>('project', {
  filter: '',
  group: 'all',
});

const show = (chosen: string | undefined) => useView.setState({ filter: '', group: 'all', chosen });
const folderOf = (path: string) => (path.startsWith(ASSET_FOLDER) ? ASSET_FOLDER : '');

async function add(files: Iterable<File>): Promise<void> {
  const [first] = await addAssets([...files]);
  if (first) show(first);
}

/** A name with no ending keeps the one that it had. */
function rename({ key: from }: TreeItem, name: string) {
  const typed = name.trim();
  const to = folderOf(from) + typed + (/\.[a-z]\w*$/i.test(typed) ? '' : endingOf(from));
  return typed === ''
    ? [{ message: 'An asset needs a name.' }]
    : renameAsset(from, to, () => useView.setState({ chosen: to }));
}

function iconOf({ path, content }: Asset) {
  if (content === undefined) return <FileQuestion aria-hidden className={styles.missing} />;
  if (imageTypeOf(path)) return <ImagePicture path={path} content={content} size={20} />;
  if (isSound(path)) return <Music aria-hidden />;
  if (isModel(path)) return <Box aria-hidden />;
  return isTileMap(path) ? <Grid3x3 aria-hidden /> : <FileIcon aria-hidden />;
}

function itemOf(asset: Asset, knowsUses: boolean): TreeItem {
  const { path, content } = asset;
  const isDrawn = content !== undefined && (imageTypeOf(path) || isTileMap(path) || isModel(path));
  return {
    key: path,
    label: path.slice(folderOf(path).length),
    depth: 0,
    icon: iconOf(asset),
    fixed: content === undefined,
    drag: isDrawn ? { type: ASSET_DRAG, data: path } : undefined,
    detail:
      content === undefined ? (
        <span className={styles.missing}>missing</span>
      ) : (
        <>
          {knowsUses && isUnused(asset) && <span className={styles.unused}>unused </span>}
          {formatSize(content.length)}
        </>
      ),
  };
}

/** Takes images and sounds. Other files are left to whoever import { formatSize } from '../../../engine/project/limits.ts';
imports them. */
function useAssetDrops() {
  const [isOver, setOver] = useState(false);
  const holdsAssets = ({ dataTransfer: { items } }: DragEvent) =>
    items.length > 0 && [...items].every(({ kind, type }) => kind === 'file' && /^(image|audio)\//.test(type));
  return {
    'data-dropping': isOver || undefined,
    onDragOver: (event: DragEvent) => setOver(holdsAssets(event)),
    onDragLeave: () => setOver(false),
    onDrop(event: DragEvent) {
      setOver(false);
      if (!holdsAssets(event)) return;
      event.preventDefault();
      event.stopPropagation();
      void add(event.dataTransfer.files);
    },
  };
}

export default function AssetsPanel() {
  const { filter, group, chosen } = useView();
  const { assets, knowsUses } = useAssets();
  const tree = useRef<TreeHandle>(null);
  const drops = useAssetDrops();

  const groups = useMemo(() => {
    const all = assets.filter(({ path }) => path.toLowerCase().includes(filter.toLowerCase()));
    return {
      all,
      unused: knowsUses ? all.filter(isUnused) : [],
      missing: all.filter(({ content }) => content === undefined),
    };
  }, [assets, filter, knowsUses]);
  const shown = groups[group];
  const items = useMemo(() => shown.map((asset) => itemOf(asset, knowsUses)), [shown, knowsUses]);
  const index = shown.findIndex(({ path }) => path === chosen);
  const option = (value: Group, label: string) => ({
    value,
    label: `${label} · ${groups[value].length.toLocaleString('en')}`,
  });
  const addButton = <AddImagesButton sounds panoramas onChoose={add} />;

  return (
    <Panel className={styles.panel} {...drops}>
      <FilterStrip label="Filter assets" value={filter} onChange={(filter) => useView.setState({ filter })} tree={tree}>
        <Segmented
          label="Which assets"
          value={group}
          options={[option('all', 'All'), option('unused', 'Unused'), option('missing', 'Missing')]}
          onChange={(group) => useView.setState({ group })}
        />
        {group === 'unused' && shown.length > 0 ? (
          <Button icon={Trash2} onClick={() => void deleteAssets(shown.map(({ path }) => path))}>
            Delete these
          </Button>
        ) : (
          assets.length > 0 && addButton
        )}
      </FilterStrip>
      <div className={styles.sides}>
        <div className={styles.list}>
          <VirtualTree
            ref={tree}
            label="Assets"
            pictured
            total={items.length}
            first={0}
            items={items}
            selected={chosen}
            selectedIndex={index < 0 ? undefined : index}
            onSelect={(item) => useView.setState({ chosen: item?.key })}
            onToggle={() => {}}
            onRename={rename}
            onDelete={({ key }) => void deleteAssets([key])}
          >
            {assets.length > 0 ? (
              <EmptyState icon={SearchX} title={filter ? 'No asset matches' : `No asset is ${group}`} />
            ) : (
              <EmptyState icon={Images} title="No assets yet" action={addButton}>
                The project’s images, sounds, models and tile maps are listed here. Drop images or sounds here to add
                them.
              </EmptyState>
            )}
          </VirtualTree>
        </div>
        {index >= 0 && (
          <AssetDetails
            key={chosen}
            asset={shown[index]!}
            knowsUses={knowsUses}
            onRename={() => tree.current?.rename(chosen!)}
            onChoose={show}
          />
        )}
      </div>
    </Panel>
  );
}
