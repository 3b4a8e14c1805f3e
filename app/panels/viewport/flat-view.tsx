import { Shapes } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { entityEditor } from '../../state/entities/editor.ts';
import { useWorld } from '../../state/world/world.ts';
import { Button } from '../../widgets/base/button.tsx';
import { fetched } from '../../widgets/base/fetched.tsx';
import { EmptyState } from '../../widgets/base/panel.tsx';
import { flatControls } from './flat-controls.ts';
import { listenForGestures } from './gestures.ts';
import { Stage } from './stage.ts';
import { nudge } from './view-commands.ts';
import { useEmpty, ViewFrame } from './view-frame.tsx';
import { useViewSettings } from './view-settings.ts';
import { ViewportControls } from './viewport-controls.tsx';
import styles from './viewport-panel.module.css';
import { chooseSpatial } from '../../state/world/dimensions.ts';

const PaintPalette = fetched(() => import('./paint/paint-palette.tsx'));

export function FlatView({ children }: { children: ReactNode }) {
  const connection = useWorld((world) => world.connection);
  const empty = useEmpty();
  const isGame = useWorld(({ game }) => game !== undefined);
  const paints = useViewSettings(({ tool }) => tool === 'paint') && !isGame;
  const canvas = useRef<HTMLCanvasElement>(null);
  const [stage, setStage] = useState<Stage>();

  useEffect(() => {
    if (!connection) return;
    const stage = new Stage(canvas.current!, connection);
    const stopListening = listenForGestures(stage, flatControls(stage));
    setStage(stage);
    return () => {
      stopListening();
      stage.close();
    };
  }, [connection]);

  return (
    <ViewFrame canvas={canvas} stage={stage} onArrow={nudge}>
      {empty && !paints && (
        <div className={styles.empty}>
          <EmptyState
            icon={Shapes}
            title="An empty world"
            action={
              <>
                <Button onClick={() => entityEditor().create()}>Add the first entity</Button>
                {!isGame && <Button onClick={() => chooseSpatial(true)}>Build in 3D</Button>}
              </>
            }
          >
            Entities with a Transform are drawn here. Drag in a config or an image to place one.
          </EmptyState>
        </div>
      )}
      <ViewportControls />
      {paints && stage && <PaintPalette stage={stage} />}
      {children}
    </ViewFrame>
  );
}
