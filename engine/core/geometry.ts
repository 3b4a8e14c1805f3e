export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Rectangle {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** An upright box, by its middle and its size, as a Transform and an Appearance give it. */
export type Box = Point & Size;

export function rectangleOf({ x, y, width, height }: Box): Rectangle {
  const across = Math.abs(width) / 2;
  const down = Math.abs(height) / 2;
  return { left: x - across, top: y - down, right: x + across, bottom: y + down };
}

export function cornersOf({ left, top, right, bottom }: Rectangle): Point[] {
  return [
    { x: left, y: top },
    { x: right, y: top },
    { x: right, y: bottom },
    { x: left, y: bottom },
  ];
}

export function rectangleAround(points: readonly Point[]): Rectangle {
  const around = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { x, y } of points) {
    around.left = Math.min(around.left, x);
    around.top = Math.min(around.top, y);
    around.right = Math.max(around.right, x);
    around.bottom = Math.max(around.bottom, y);
  }
  return around;
}
