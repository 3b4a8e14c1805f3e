import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useWorld } from '../../../state/world/world.ts';
import { listenForGestures } from '../gestures.ts';
import { useGameView } from '../input-switch.tsx';
import { ViewFrame } from '../view-frame.tsx';
import { ViewportControls } from '../viewport-controls.tsx';
import { turned } from './orbit.ts';
import { SpaceStage } from './space-stage.ts';
import { listenForFlight, steer, turn, zoom } from './steering.ts';

export default function SpaceView({ children }: { children: ReactNode }) {
  const connection = useWorld((world) => world.connection);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [stage, setStage] = useState<SpaceStage>();
  useGameView();

  useEffect(() => {
    if (!connection) return;
    const stage = new SpaceStage(canvas.current!, connection);
    const stops = [
      listenForGestures(stage, {
        cursorAt: () => '',
        press: (at) => turn(stage, at),
        steer: (at, event, click) => ({ ...steer(stage, at, event), click }),
        zoom: (factor, about) => zoom(stage, factor, about),
        include: async () => {},
      }),
      listenForFlight(stage),
    ];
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
      onArrow={(dx, dy) => stage?.steer((orbit) => turned(orbit, dx / 4, dy / 4))}
    >
      <ViewportControls />
      {children}
    </ViewFrame>
  );
}
