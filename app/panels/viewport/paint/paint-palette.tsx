import { Eraser, Layers, Plus } from 'lucide-react';
import { useEffect, useLayoutEffect, useMemo, useState } from 'react';
import { EMPTY_CELL } from '../../../../engine/core/tiles/cell.ts';
import { meaningsOf } from '../../../../engine/core/tiles/meanings.ts';
import type { TileMap } from '../../../../engine/core/tiles/tile-map.ts';
import type { ListedLayer } from '../../../../engine/frame/layers.ts';
import { withNewKind } from '../../../../engine/project/edits/paint.ts';
import { editTileMap } from '../../../state/project/tile-maps.ts';
import { notifyFaults } from '../../../state/ui/notices.ts';
import { useTopic } from '../../../state/world/use-topic.ts';
import { useRunning } from '../../../state/world/world.ts';
import { Button, IconButton } from '../../../widgets/base/button.tsx';
import { Select } from '../../../widgets/base/inputs.tsx';
import type { Stage } from '../stage.ts';
import { Brush } from './brush.ts';
import { keepInView } from './keep-in-view.ts';
import { KindForm } from './kind-form.tsx';
import { addLayer } from './new-layer.ts';
import { useLayer } from './use-layer.ts';
import { useTileMap } from './use-tile-map.ts';
import styles from './paint.module.css';

/** For a name that has a tile, or no colour. */
const PLAIN_COLOR = '#8f9bb3';

/** Shown while the paint tool is in hand. */
export default function PaintPalette({ stage }: { stage: Stage }) {
  const layers = useTopic('tileLayers', null, { calm: true });
  const [layer, chooseLayer] = useLayer(stage, layers);
  const [chosen, choose] = useState<string>();
  const map = useTileMap(layer);
  const brush = useMemo(() => new Brush(stage), [stage]);
  useEffect(() => stage.take(brush), [stage, brush]);
  useLayoutEffect(() => void keepInView(stage.canvas), [stage]);

  return (
    <div role="group" aria-label="Paint" data-aside className={styles.palette}>
      {layer ? (
        <div className={styles.layer}>
          <Select
            aria-label="Layer to paint"
            value={layer.ref}
            options={layers!.map(({ ref, name, level }) => ({
              value: ref,
              label: level ? `${name} in ${level}` : name,
            }))}
            onChange={chooseLayer}
          />
          <IconButton icon={Plus} label="Add a tile layer" onClick={() => void addLayer()} />
        </div>
      ) : (
        layers && (
          <>
            <p>Cells are painted on a tile layer, and this scene has none.</p>
            <Button icon={Layers} onClick={() => void addLayer()}>
              Add a tile layer
            </Button>
          </>
        )
      )}
      {layer && map && <Kinds layer={layer} map={map} brush={brush} chosen={chosen} choose={choose} />}
    </div>
  );
}

interface KindsProps {
  layer: ListedLayer;
  map: TileMap;
  brush: Brush;
  /** The word of a cell. */
  chosen: string | undefined;
  choose(word: string): void;
}

function Kinds({ layer, map, brush, chosen, choose }: KindsProps) {
  const names = [...meaningsOf(map).words];
  const words = [...names.map(([, word]) => word), EMPTY_CELL];
  const word = words.find((each) => each === chosen) ?? words[0]!;
  const colorOf = (word: string) =>
    map.kinds[Number(word)]?.paintColor ?? map.kinds[Number(word)]?.color ?? PLAIN_COLOR;
  const color = colorOf(word);
  const kind = map.kinds[Number(word)];
  const isRunning = useRunning();
  const isOwn = map.source === undefined;
  useEffect(() => brush.load({ layer, grid: map.grid, word, color }), [brush, layer, map, word, color]);

  function addKind() {
    const add = (before: TileMap) => {
      const added = withNewKind(before);
      choose(String(added.number));
      return added.map;
    };
    notifyFaults(editTileMap('Add a kind of cell', layer.asset, add));
  }

  return (
    <>
      <div className={styles.kinds}>
        {names.map(([name, each]) => (
          <Button key={each} variant="ghost" aria-pressed={each === word} title={name} onClick={() => choose(each)}>
            <i style={{ background: colorOf(each) }} />
            <span>{name}</span>
          </Button>
        ))}
        <Button variant="ghost" icon={Eraser} aria-pressed={word === EMPTY_CELL} onClick={() => choose(EMPTY_CELL)}>
          Erase
        </Button>
        {isOwn && (
          <Button variant="ghost" icon={Plus} onClick={addKind}>
            Add a kind
          </Button>
        )}
      </div>
      {isOwn && kind && (
        <KindForm key={`${layer.asset} ${word}`} path={layer.asset} number={Number(word)} kind={kind} />
      )}
      <p>
        Shift and drag fills a box.
        {isRunning ? ' Stop discards what you paint now.' : !isOwn && ' The next import keeps what you paint.'}
      </p>
    </>
  );
}
