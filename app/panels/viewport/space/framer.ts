import { CARRIED, MARKED, SELECTED } from '../../../../engine/frame/frame.ts';
import type { SpaceFrame } from '../../../../engine/frame/space/space-frame.ts';
import type { Connection } from '../../../connection/connection.ts';
import { HOME } from '../../../render/space/viewpoints.ts';
import { sphereAround } from '../../../render/space/bodies.ts';
import { framing } from '../../../render/space/orbit.ts';
import { loaded } from '../../../state/world/world.ts';
import { useCamera } from '../camera-store.ts';
import { currentMarks, keepsUp, sceneOnShow } from '../on-show.ts';
import { setViewSettings } from '../view-settings.ts';
import type { SpacePicture } from './picture.ts';
import type { SpaceStage } from './space-stage.ts';
import { useSpace } from './space-store.ts';

/** Brings the world, or the selection, into a stage's view. */
export class Framer {
  #isClosed = false;

  constructor(
    private readonly stage: SpaceStage,
    private readonly connection: Connection,
    private readonly picture: SpacePicture | undefined,
  ) {}

  async frame(what: 'all' | 'selection'): Promise<void> {
    await loaded();
    if (this.#isClosed) return;
    // The frame on show may be from before the latest load, and has a query's matches among its marks.
    const frame = await new Promise<SpaceFrame>((resolve) => {
      const once = this.connection.watch('space', { ...currentMarks(), matching: undefined }, (answer) => {
        once.close();
        resolve(answer);
      });
    });
    const measure = await this.picture?.measure(frame);
    if (this.#isClosed) return;
    const { stage } = this;
    const takes = (index: number) => what === 'all' || (frame.state[index]! & (SELECTED | CARRIED | MARKED)) !== 0;
    const sphere = sphereAround(frame, takes, measure);
    if (what === 'all') setViewSettings({ follow: false });
    if (sphere) stage.steer((orbit) => framing(orbit, sphere, stage.lens.size));
    else if (what === 'all') stage.steer(() => HOME);
  }

  fitNewScene(): void {
    const framed = sceneOnShow();
    const before = useCamera.getState().spaceFramed;
    if (!framed || before === framed || this.stage.lens.size.width === 0) return;
    useCamera.setState({ spaceFramed: framed });
    if (keepsUp(before, framed)) return;
    useSpace.setState({ orbit: HOME });
    void this.frame('all');
  }

  close(): void {
    this.#isClosed = true;
  }
}
