// A frame is what is drawn of a world at one instant.
import type { EntityRef } from '../debug/entities.ts';
import type { Cut } from './cuts.ts';
import type { Detail } from './details/kinds.ts';
import type { CameraView } from '../core/space/camera.ts';
import type { FieldLabel, ShownField } from './shown.ts';
import type { Point, Rectangle, Size } from '../core/geometry.ts';

/** A point of a world. One that has a `z` is in three dimensions. */
export interface WorldPoint extends Point {
  readonly z?: number;
}

export type { CameraView, Point, Rectangle, Size };

/** All the entities that any of these take in. */
export interface EntitySet {
  /** Each with its descendants. */
  readonly families?: readonly EntityRef[];
  readonly spawners?: readonly string[];
  readonly configs?: readonly string[];
}

export interface FrameRequest {
  readonly area: Rectangle;
  /** The size of a window that looks through the game's camera. If there is one, what it sees replaces `area`. */
  readonly through?: Size;
  readonly selected: readonly EntityRef[];
  /** To be pointed out, otherwise than the selection is. */
  readonly marked?: EntitySet;
  /** A query whose matches are marked too. One with a fault marks nothing. */
  readonly matching?: string;
  readonly hidden?: EntitySet;
  readonly locked?: EntitySet;
}

/** A reference, from the entity that holds it. */
export interface Reference<End = Point> {
  readonly from: End;
  readonly to: End;
  readonly trait: string;
  readonly label: string;
}

/** What to draw, back to front, in world space: one item of each array for each entity. */
export interface Frame {
  readonly count: number;
  readonly handles: Float64Array;
  /** The middle of its box, which a pivot or a detail may move away from its Transform. */
  readonly x: Float32Array;
  readonly y: Float32Array;
  readonly rotation: Float32Array;
  readonly width: Float32Array;
  readonly height: Float32Array;
  /** 0xRRGGBBAA. */
  readonly color: Uint32Array;
  /** An index into Appearance's shapes, MARKER or BLANK. */
  readonly shape: Uint8Array;
  /** An index into `sprites`, whose first is empty. */
  readonly sprite: Uint32Array;
  readonly sprites: readonly string[];
  /** For each of `sprites`, the part of it that is drawn. Where there is none, it is drawn whole. */
  readonly cuts?: readonly (Cut | null)[];
  /** What does not fit the columns, in the order of its `index`. */
  readonly details?: readonly Detail[];
  /** The world's clock, in seconds. */
  readonly time?: number;
  readonly camera?: CameraView;
  /** The bits SELECTED, MARKED and LOCKED. Selected entities are in the frame even when they are out of view. */
  readonly state: Uint8Array;
  /** The references that the selected entities hold. */
  readonly links: readonly Reference[];
  readonly shown?: readonly ShownField[];
  readonly labels?: readonly FieldLabel[];
}

export const SELECTED = 1;
export const MARKED = 2;
export const LOCKED = 4;
/** In three dimensions: it is not selected, but has an ancestor that is. */
export const CARRIED = 8;

/** The shape of an entity that has a Transform and no Appearance. */
export const MARKER = 255;
/** The colour of a marker that has none of its own. */
export const UNCOLORED = 0xffffffff;
/** The shape of an entity of which only its details are drawn. */
export const BLANK = 254;

export type FrameColumns = Omit<Frame, 'sprites' | 'links'>;

/** What `emptyFrame` lays out for one entity. */
const BYTES_EACH = 8 + 7 * 4 + 2;

/** The columns share one buffer, widest first, because each buffer costs its own allocation and transfer. */
export function emptyFrame(count: number): FrameColumns {
  const buffer = new ArrayBuffer(count * BYTES_EACH);
  let offset = 0;
  const column = <T extends ArrayBufferView>(Kind: new (buffer: ArrayBuffer, offset: number, length: number) => T) => {
    const view = new Kind(buffer, offset, count);
    offset += view.byteLength;
    return view;
  };
  return {
    count,
    handles: column(Float64Array),
    x: column(Float32Array),
    y: column(Float32Array),
    rotation: column(Float32Array),
    width: column(Float32Array),
    height: column(Float32Array),
    color: column(Uint32Array),
    sprite: column(Uint32Array),
    shape: column(Uint8Array),
    state: column(Uint8Array),
  };
}
