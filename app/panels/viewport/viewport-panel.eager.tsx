import { Shapes } from 'lucide-react';
import { type KeyboardEvent, useEffect, useRef, useState } from 'react';
import { own } from '../../../engine/core/json.ts';
import { entityEditor, pasteEntities, useEntityEditor } from '../../state/entities/editor.ts';
import { ENTITY_COMMANDS } from '../../state/entities/entity-commands.ts';
import { cancelPick, usePicking } from '../../state/entities/picking.ts';
import { useProject, viewOf } from '../../state/project/project.ts';
import { runBound } from '../../state/ui/command.ts';
import { useWorld } from '../../state/world/world.ts';
import { Button } from '../../widgets/base/button.tsx';
import { fetched } from '../../widgets/base/fetched.tsx';
import { ContextMenu } from '../../widgets/base/menu.tsx';
import { EmptyState } from '../../widgets/base/panel.tsx';
import { useClipboardEvent } from '../../widgets/base/use-clipboard-event.ts';
import { currentView, useCamera } from './camera-store.ts';
import { useDrawingProblems } from './drawing-problems.ts';
import { dropHandlers, placeAt } from './drops.ts';
import { listenForGestures } from './gestures.ts';
import { MarkedQuery } from './marked-query.tsx';
import { areImages, placeImages } from './place-images.ts';
import { Stage } from './stage.ts';
import { nudge, VIEW_COMMANDS } from './view-commands.ts';
import { useViewSettings } from './view-settings.ts';
import { ViewportControls } from './viewport-controls.tsx';
import { ViewportMenu } from './viewport-menu.tsx';
import styles from './viewport-panel.module.css';

const InputSwitch = fetched(() => import('./input-switch.tsx'));
const ProblemList = fetched(() => import('./problem-list.tsx'));
const PaintPalette = fetched(() => import('./paint/paint-palette.tsx'));
const AxesPicker = fetched(() => import('./axes-picker.tsx'));

const COMMANDS = [...Object.values(VIEW_COMMANDS), ...Object.values(ENTITY_COMMANDS)];
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] } as const;

function onKeyDown(event: KeyboardEvent) {
  if (event.target instanceof HTMLInputElement || !event.currentTarget.contains(event.target as Node)) return;
  const arrow = !(event.altKey || event.ctrlKey || event.metaKey) && own<readonly [number, number]>(ARROWS, event.key);
  if (!arrow) return runBound(COMMANDS, event.nativeEvent);
  event.preventDefault();
  nudge(...arrow, event.shiftKey);
}

/** A world that has yet to load its project has no entities either, and must not be called empty. */
function useEmpty(): boolean {
  const authored = useProject((project) => {
    const { entities = [], spawners = [] } = viewOf(project);
    return entities.length + spawners.length > 0;
  });
  const { side } = useEntityEditor();
  const bare = useWorld(({ status, health }) => health.state === 'ready' && status.entities === 0 && !status.lacks);
  return bare && (side === 'live' || !authored);
}

export default function ViewportPanel() {
  const connection = useWorld((world) => world.connection);
  const empty = useEmpty();
  const choosesAxes = useWorld(({ status }) => status.axes !== undefined);
  const readsInput = useWorld(({ status }) => status.readsInput);
  const { problems } = useDrawingProblems();
  const isGame = useWorld(({ game }) => game !== undefined);
  const paints = useViewSettings(({ tool }) => tool === 'paint') && !isGame;
  const through = useViewSettings((settings) => settings.through);
  const hasCamera = useCamera(({ game }) => game !== undefined);
  const canvas = useRef<HTMLCanvasElement>(null);
  const menuPoint = useRef({ x: 0, y: 0 });
  const [stage, setStage] = useState<Stage>();

  useEffect(() => {
    if (!connection) return;
    const stage = new Stage(canvas.current!, connection);
    const stopListening = listenForGestures(stage);
    setStage(stage);
    return () => {
      stopListening();
      stage.close();
    };
  }, [connection]);

  useClipboardEvent('paste', canvas, (data) => {
    const at = stage?.pointer && placeAt(stage.pointer);
    if (areImages(data.files)) void placeImages([...data.files], at ?? currentView());
    else void pasteEntities(data.getData('text/plain'), at);
  });

  return (
    <div
      className={styles.viewport}
      data-through={through && hasCamera}
      onKeyDown={onKeyDown}
      {...(stage && dropHandlers(stage))}
    >
      <ContextMenu items={<ViewportMenu at={menuPoint} />}>
        <canvas
          ref={canvas}
          role="application"
          aria-label="World view"
          tabIndex={0}
          onContextMenu={(event) => stage && (menuPoint.current = placeAt(stage.pointOf(event)))}
        />
      </ContextMenu>
      {empty && !paints && (
        <div className={styles.empty}>
          <EmptyState
            icon={Shapes}
            title="An empty world"
            action={<Button onClick={() => entityEditor().create()}>Add the first entity</Button>}
          >
            Entities with a Transform are drawn here. Drag in a config or an image to place one.
          </EmptyState>
        </div>
      )}
      {choosesAxes && <AxesPicker />}
      {readsInput && stage && <InputSwitch stage={stage} />}
      {problems.length > 0 && <ProblemList problems={problems} />}
      <ViewportControls />
      {paints && stage && <PaintPalette stage={stage} />}
      <MarkedQuery />
      <PickPrompt />
    </div>
  );
}

function PickPrompt() {
  const purpose = usePicking(({ pick }) => pick?.purpose);
  useEffect(() => {
    if (purpose === undefined) return;
    const onKeyDown = (event: globalThis.KeyboardEvent) => {
      if (event.key !== 'Escape') return;
      event.stopPropagation();
      cancelPick();
    };
    window.addEventListener('keydown', onKeyDown, true);
    return () => window.removeEventListener('keydown', onKeyDown, true);
  }, [purpose]);
  if (purpose === undefined) return null;
  return (
    <div role="status" className={styles.prompt}>
      <span>
        Click an entity for <strong>{purpose}</strong>
      </span>
      <Button onClick={cancelPick}>Cancel</Button>
    </div>
  );
}
