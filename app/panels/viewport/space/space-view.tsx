import { type ReactNode, useEffect, useRef, useState } from 'react';
import { HOME } from '../../../render/space/viewpoints.ts';
import { useWorld } from '../../../state/world/world.ts';
import { Button } from '../../../widgets/base/button.tsx';
import { CommandButton } from '../../../widgets/base/command-button.tsx';
import { EmptyState } from '../../../widgets/base/panel.tsx';
import { hasGameCamera, useCamera } from '../camera-store.ts';
import { listenForGestures } from '../gestures.ts';
import { useGameView } from '../input-switch.tsx';
import { useEmpty, ViewFrame } from '../view-frame.tsx';
import { useViewSettings } from '../view-settings.ts';
import { ViewportControls } from '../viewport-controls.tsx';
import { add, Additions, BOX } from './additions.tsx';
import { AxisWidget } from './axis-widget.tsx';
import { SPACE_COMMANDS } from './space-commands.ts';
import { nudge, spaceControls } from './space-controls.ts';
import { SpaceStage } from './space-stage.ts';
import { useSpace } from './space-store.ts';
import { listenForFlight } from './steering.ts';
import { Box } from 'lucide-react';
import styles from '../viewport-panel.module.css';

const COMMANDS = Object.values(SPACE_COMMANDS);

export default function SpaceView({ children }: { children: ReactNode }) {
  const connection = useWorld((world) => world.connection);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [stage, setStage] = useState<SpaceStage>();
  const empty = useEmpty();
  const isGame = useWorld(({ game }) => game !== undefined);
  const through = useViewSettings((settings) => settings.through);
  const hasCamera = useCamera(hasGameCamera);
  const isPlan = useSpace(({ lack }) => lack !== undefined);
  useGameView();

  useEffect(() => {
    if (!connection) return;
    const stage = new SpaceStage(canvas.current!, connection);
    const stops = [listenForGestures(stage, spaceControls(stage)), listenForFlight(stage)];
    setStage(stage);
    return () => {
      for (const stop of stops) stop();
      stage.close();
    };
  }, [connection]);

  return (
    <ViewFrame
      canvas={canvas}
      stage={stage}
      commands={COMMANDS}
      onArrow={(...arrow) => stage && nudge(stage, ...arrow)}
      additions={(at) => stage && !isGame && <Additions stage={stage} at={at} />}
    >
      {empty && !isGame && (
        <div className={styles.empty}>
          <EmptyState
            icon={Box}
            title="An empty world"
            action={<Button onClick={() => add(BOX, HOME.target)}>Add a box</Button>}
          >
            Entities with a Transform3D are drawn here. The context menu adds meshes, lights and a camera.
          </EmptyState>
        </div>
      )}
      <ViewportControls>
        <SpaceTools />
      </ViewportControls>
      {!isPlan && !(through && hasCamera) && <AxisWidget />}
      {children}
    </ViewFrame>
  );
}

function SpaceTools() {
  const { handles, local, wireframe, orbit, lack } = useSpace();
  const canTurn = useWorld(({ status }) => status.axes === undefined);
  return (
    <>
      <hr />
      {canTurn && (
        <>
          {(['move', 'rotate', 'scale'] as const).map((kind) => (
            <CommandButton key={kind} command={SPACE_COMMANDS[kind]} aria-pressed={handles === kind} />
          ))}
          <CommandButton command={SPACE_COMMANDS.local} aria-pressed={local} />
          <hr />
        </>
      )}
      {!lack && <CommandButton command={SPACE_COMMANDS.perspective} aria-pressed={!orbit.orthographic} />}
      <CommandButton command={SPACE_COMMANDS.wireframe} aria-pressed={wireframe} />
    </>
  );
}
