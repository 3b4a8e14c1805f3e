import type { Pose } from '../core/pose.ts';
import type { Point, Rectangle } from '../frame/frame.ts';
import { number, shapeOf } from './shapes.ts';

export const point = shapeOf<Point>({ x: number, y: number });
export const pose = shapeOf<Pose>({ x: number, y: number, rotation: number, scaleX: number, scaleY: number });
export const rectangle = shapeOf<Rectangle>({ left: number, top: number, right: number, bottom: number });
