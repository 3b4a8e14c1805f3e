import { writeBox } from '../../../engine/frame/boxes.ts';
import { own } from '../../../engine/core/json.ts';
import { composed, ORIGIN, type Pose } from '../../../engine/core/pose.ts';
import type { Detail } from '../../../engine/frame/details/kinds.ts';
import { BLANK, type Frame, type Point, type Rectangle } from '../../../engine/frame/frame.ts';
import { poseIn } from '../../../engine/frame/pose-changes.ts';
import { anchorPose, type ScreenView } from '../camera.ts';
import type { Painting } from '../painting.ts';
import type { Painter } from './painter.ts';
import { PAINTERS } from './painters.ts';

/** A detail as it is on show. */
interface Shown {
  readonly detail: Detail;
  readonly painter: Painter<Detail>;
  readonly box: Rectangle;
  pose: Pose;
}

/** An entity that is fixed to the screen, with the box that the world gave it. */
interface Fixed {
  readonly index: number;
  readonly anchor: Point;
  readonly box: Pose;
}

/** One frame's details. It amends the frame's boxes where only the page can know them: by fonts, and by its view. */
export class Details {
  readonly #byIndex = new Map<number, Shown[]>();
  readonly #fixed: Fixed[] = [];

  constructor(
    readonly frame: Frame,
    context: CanvasRenderingContext2D,
  ) {
    for (const detail of frame.details ?? []) {
      const { index, pose, anchor } = detail;
      const painter = own(PAINTERS as Record<string, Painter<Detail>>, detail.kind);
      if (!painter) continue;
      const box = painter.measure?.(detail, context) ?? detail.box;
      const earlier = this.#byIndex.get(index) ?? [];
      if (earlier.length === 0 && frame.shape[index] === BLANK) writeBox(frame, index, pose, box);
      this.#byIndex.set(index, [...earlier, { detail, painter, box, pose }]);
      if (!anchor) continue;
      const middle = { ...ORIGIN, x: frame.x[index]!, y: frame.y[index]! };
      this.#fixed.push({
        index,
        anchor,
        box: { ...middle, scaleX: frame.width[index]!, scaleY: frame.height[index]! },
      });
    }
  }

  /** Puts what is fixed to the screen in its place. */
  fitTo(view: ScreenView): void {
    const { frame } = this;
    for (const { index, anchor, box } of this.#fixed) {
      const corner = anchorPose(anchor, view, frame.camera);
      const placed = composed(corner, box);
      frame.x[index] = placed.x;
      frame.y[index] = placed.y;
      frame.width[index] = placed.scaleX;
      frame.height[index] = placed.scaleY;
      for (const shown of this.#byIndex.get(index)!) shown.pose = composed(corner, shown.detail.pose);
    }
  }

  /** Where an entity that has details stands. */
  poseOf(index: number): Pose | undefined {
    return this.#byIndex.get(index)?.[0]!.pose;
  }

  draw(index: number, painting: Painting): void {
    const { context, view, ratio } = painting;
    for (const { detail, painter, pose } of this.#byIndex.get(index) ?? []) {
      const scale = view.zoom * Math.sqrt(Math.abs(pose.scaleX * pose.scaleY));
      if (!(scale > 0) || !Number.isFinite(pose.x + pose.y + pose.rotation + scale)) continue;
      context.save();
      context.translate(
        (pose.x - view.x) * view.zoom + view.width / 2,
        (pose.y - view.y) * view.zoom + view.height / 2,
      );
      context.rotate(pose.rotation);
      context.scale(pose.scaleX * view.zoom, pose.scaleY * view.zoom);
      painter.draw(detail, painting, ratio / scale);
      context.restore();
    }
  }

  /** Whether a click within `reach` of a point of the world hits one of an entity's details. */
  covers(index: number, point: Point, reach: number): boolean {
    return (this.#byIndex.get(index) ?? []).some(({ detail, painter, box, pose }) => {
      const { x, y } = poseIn(pose, { ...ORIGIN, ...point });
      if (painter.covers)
        return painter.covers(detail, { x, y }, reach / Math.sqrt(Math.abs(pose.scaleX * pose.scaleY)));
      return x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
    });
  }
}
