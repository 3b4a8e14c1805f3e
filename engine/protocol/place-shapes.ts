import type { Pose } from '../core/pose.ts';
import type { Point, Rectangle } from '../frame/frame.ts';
import { list, number, shapeOf } from './shapes.ts';
import { POSE_3D_FIELDS, type Pose3D } from '../core/space/matrix.ts';

export const point = shapeOf<Point>({ x: number, y: number });
export const pose = shapeOf<Pose>({ x: number, y: number, rotation: number, scaleX: number, scaleY: number });
export const rectangle = shapeOf<Rectangle>({ left: number, top: number, right: number, bottom: number });
export const pose3D = shapeOf<Pose3D>(
  Object.fromEntries(POSE_3D_FIELDS.map((field) => [field, number])) as Record<keyof Pose3D, typeof number>,
);
export const matrix = list(number);
