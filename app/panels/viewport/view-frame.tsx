import { type KeyboardEvent, type ReactNode, type RefObject, useLayoutEffect, useRef } from 'react';
import { own } from '../../../engine/core/json.ts';
import type { WorldPoint } from '../../../engine/frame/frame.ts';
import { useTimeline } from '../../state/debugger/debugger.ts';
import { pasteEntities, useEntityEditor } from '../../state/entities/editor.ts';
import { ENTITY_COMMANDS } from '../../state/entities/entity-commands.ts';
import { useProject, viewOf } from '../../state/project/project.ts';
import { type Command, runBound } from '../../state/ui/command.ts';
import { useWorld } from '../../state/world/world.ts';
import { fetched } from '../../widgets/base/fetched.tsx';
import { ContextMenu } from '../../widgets/base/menu.tsx';
import { useClipboardEvent } from '../../widgets/base/use-clipboard-event.ts';
import { hasGameCamera, useCamera } from './camera-store.ts';
import { dropHandlers } from './drops.ts';
import { pointOn, type Surface } from './gesture.ts';
import { areImages, placeImages } from './place-images.ts';
import { VIEW_COMMANDS } from './view-commands.ts';
import { useViewSettings } from './view-settings.ts';
import { ViewportMenu } from './viewport-menu.tsx';
import styles from './viewport-panel.module.css';

const InputSwitch = fetched(() => import('./input-switch.tsx'));
const BothRuns = fetched(() => import('./paths/both-runs.tsx'));
const AxesPicker = fetched(() => import('./axes-picker.tsx'));
const TimeLayers = fetched(() => import('./time/time-layers.tsx'));
const TimeMenu = fetched(() => import('./time/time-menu.tsx'));

const COMMANDS = [...Object.values(VIEW_COMMANDS), ...Object.values(ENTITY_COMMANDS)];
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] } as const;

/** A world that has yet to load its project has no entities either, and must not be called empty. */
export function useEmpty(): boolean {
  const authored = useProject((project) => {
    const { entities = [], spawners = [] } = viewOf(project);
    return entities.length + spawners.length > 0;
  });
  const { side } = useEntityEditor();
  const bare = useWorld(({ status, health }) => health.state === 'ready' && status.entities === 0 && !status.lacks);
  return bare && (side === 'live' || !authored);
}

interface Props {
  canvas: RefObject<HTMLCanvasElement | null>;
  stage: Surface | undefined;
  /** Those that only this kind of view has. */
  commands?: readonly Command[];
  onArrow: (dx: number, dy: number, far: boolean) => void;
  /** Further things that the menu adds at a place. */
  additions?: (at: RefObject<WorldPoint>) => ReactNode;
  children: ReactNode;
}

/** A view that takes another's place takes the keyboard from it too. */
let hadFocus = false;

/** What a flat view and one in three dimensions share: the canvas with its keys, menu, drops and clipboard. */
export function ViewFrame({ canvas, stage, commands = [], onArrow, additions, children }: Props) {
  const choosesAxes = useWorld(({ status }) => status.axes !== undefined);
  const readsInput = useWorld(({ status }) => status.readsInput);
  const isRecorded = useWorld(({ status, game }) => status.mode !== 'stopped' && !game);
  const through = useViewSettings((settings) => settings.through);
  const hasCamera = useCamera(hasGameCamera);
  const holdsRun = useTimeline(({ timeline }) => timeline?.other?.held);
  const menuPoint = useRef<WorldPoint>({ x: 0, y: 0 });

  useLayoutEffect(() => {
    const element = canvas.current!;
    if (hadFocus && document.activeElement === document.body) element.focus();
    return () => {
      hadFocus = element.parentElement!.contains(document.activeElement);
    };
  }, [canvas]);

  useClipboardEvent('paste', canvas, (data) => {
    if (!stage) return;
    const at = stage.pointer && stage.placeAt(stage.pointer);
    if (areImages(data.files))
      void placeImages(
        [...data.files],
        at ?? stage.placeAt({ x: stage.canvas.clientWidth / 2, y: stage.canvas.clientHeight / 2 }),
      );
    else void pasteEntities(data.getData('text/plain'), at);
  });

  function onKeyDown(event: KeyboardEvent) {
    if (event.target instanceof HTMLInputElement || !event.currentTarget.contains(event.target as Node)) return;
    const arrow =
      !(event.altKey || event.ctrlKey || event.metaKey) && own<readonly [number, number]>(ARROWS, event.key);
    if (!arrow) return runBound([...commands, ...COMMANDS], event.nativeEvent);
    event.preventDefault();
    onArrow(...arrow, event.shiftKey);
  }

  return (
    <div
      className={styles.viewport}
      data-through={through && hasCamera}
      onKeyDown={onKeyDown}
      {...(stage && dropHandlers(stage))}
    >
      <ContextMenu
        items={
          <>
            <ViewportMenu at={menuPoint}>{additions?.(menuPoint)}</ViewportMenu>
            {isRecorded && <TimeMenu />}
          </>
        }
      >
        <canvas
          ref={canvas}
          role="application"
          aria-label="World view"
          tabIndex={0}
          onContextMenu={(event) => stage && (menuPoint.current = stage.placeAt(pointOn(stage.canvas, event)))}
        />
      </ContextMenu>
      {holdsRun && stage && <BothRuns stage={stage} />}
      {choosesAxes && <AxesPicker />}
      {readsInput && stage && <InputSwitch stage={stage} />}
      {isRecorded && stage && <TimeLayers stage={stage} />}
      {children}
    </div>
  );
}
