import { Animation, Clips, Sprite } from '../core/built-ins.ts';
import { type Clip, clipFrameAt, type ClipFrame, clipNamed } from '../core/clips.ts';
import { cos, sin } from '../core/maths/trigonometry.ts';
import { type Addition, type Chunk, columnsOf } from './chunk.ts';
import type { Rectangle, Size } from './frame.ts';
import { offsetOf, SCALE_X, SCALE_Y, X, Y } from './poses.ts';

/** The part of an image that an entity shows, and how. A `width` or `height` of 0 reaches to the image's edge. */
export interface Cut extends Pick<ClipFrame, 'x' | 'y' | 'width' | 'height'> {
  readonly trim?: Rectangle;
  readonly pivotX: number;
  readonly pivotY: number;
  readonly flipX: boolean;
  readonly flipY: boolean;
  readonly crisp: boolean;
  /** The size, in pixels of the image, over which it is tiled. */
  readonly repeat?: Size;
}

/** A frame's distinct pictures. Thousands of entities show the same few. */
export class Palette {
  readonly sprites = [''];
  readonly cuts: (Cut | null)[] = [null];
  private readonly whole = new Map<string, number>();
  private readonly byHash = new Map<number, number[]>();

  indexOfWhole(path: string): number {
    let index = this.whole.get(path);
    if (index === undefined) this.whole.set(path, (index = this.add(path, null)));
    return index;
  }

  indexOf(path: string, cut: Cut): number {
    const hash = hashOf(cut);
    let alike = this.byHash.get(hash);
    if (!alike) this.byHash.set(hash, (alike = []));
    for (const index of alike) if (this.sprites[index] === path && isSame(this.cuts[index]!, cut)) return index;
    alike.push(this.add(path, cut));
    return alike.at(-1)!;
  }

  private add(path: string, cut: Cut | null): number {
    this.cuts.push(cut);
    return this.sprites.push(path) - 1;
  }
}

function hashOf({ x, y, width, height, pivotX, pivotY, repeat }: Cut): number {
  const rest = pivotX * 4099 + pivotY * 65_537 + (repeat ? repeat.width * 257 + repeat.height * 8191 : 0);
  return (x + y * 4099 + width * 65_537 + height * 1_000_003 + rest) & 0xfffffff;
}

function isSame(a: Cut, b: Cut): boolean {
  return (
    a.x === b.x &&
    a.y === b.y &&
    a.width === b.width &&
    a.height === b.height &&
    a.trim === b.trim &&
    a.pivotX === b.pivotX &&
    a.pivotY === b.pivotY &&
    a.flipX === b.flipX &&
    a.flipY === b.flipY &&
    a.crisp === b.crisp &&
    a.repeat?.width === b.repeat?.width &&
    a.repeat?.height === b.repeat?.height
  );
}

const plainCopies = new WeakMap<object, readonly Clip[]>();

/** A shared value is read through getters, which is several times slower. */
function plainClips(shared: { readonly list: readonly Clip[] }): readonly Clip[] {
  let clips = plainCopies.get(shared);
  if (!clips) plainCopies.set(shared, (clips = (Clips.layout.codec.copy!(shared) as typeof shared).list));
  return clips;
}

/** Gives the rows of a chunk their cuts and pivots. Undefined if it has no Sprite and plays no clips. */
export function cutsOf(chunk: Chunk, poses: Float32Array, palette: Palette, time: number): Addition | undefined {
  const { table, entities, seen } = chunk;
  const sprite = columnsOf(table, Sprite);
  const animation = columnsOf(table, Animation);
  const clips = animation && columnsOf(table, Clips);
  if (!sprite && !clips) return undefined;

  function playing(row: number): ClipFrame | undefined {
    if (!clips) return undefined;
    const clip = clipNamed(plainClips(clips[row]!), animation!.clip[row]!);
    return clip && clipFrameAt(clip, (time - animation!.start[row]!) * animation!.speed[row]!);
  }

  return {
    mark({ left, top, right, bottom }) {
      if (!sprite) return;
      for (let row = chunk.start; row < chunk.end; row++) {
        const at = offsetOf(entities[row]!);
        const across = chunk.width[row]! * poses[at + SCALE_X]! * (Math.abs(sprite.pivotX[row]! - 0.5) + 0.5);
        const down = chunk.height[row]! * poses[at + SCALE_Y]! * (Math.abs(sprite.pivotY[row]! - 0.5) + 0.5);
        const reach = Math.abs(across) + Math.abs(down);
        const x = poses[at + X]!;
        const y = poses[at + Y]!;
        if (x + reach >= left && x - reach <= right && y + reach >= top && y - reach <= bottom) seen[row] = 1;
      }
    },
    amend(row, frame, index) {
      const shown = playing(row);
      const cut: Cut = {
        x: shown?.x ?? sprite?.x[row] ?? 0,
        y: shown?.y ?? sprite?.y[row] ?? 0,
        width: shown?.width ?? sprite?.width[row] ?? 0,
        height: shown?.height ?? sprite?.height[row] ?? 0,
        trim: shown?.trim,
        pivotX: sprite?.pivotX[row] ?? 0.5,
        pivotY: sprite?.pivotY[row] ?? 0.5,
        flipX: sprite?.flipX[row] === 1,
        flipY: sprite?.flipY[row] === 1,
        crisp: sprite?.crisp[row] !== 0,
        repeat: sprite?.repeat[row] ? { width: chunk.width[row]!, height: chunk.height[row]! } : undefined,
      };
      frame.sprite[index] = palette.indexOf(shown?.image || chunk.sprite[row]!, cut);
      const across = (0.5 - cut.pivotX) * frame.width[index]!;
      const down = (0.5 - cut.pivotY) * frame.height[index]!;
      if (across === 0 && down === 0) return;
      const turn = frame.rotation[index]!;
      const cosine = turn === 0 ? 1 : cos(turn);
      const sine = turn === 0 ? 0 : sin(turn);
      frame.x[index]! += across * cosine - down * sine;
      frame.y[index]! += across * sine + down * cosine;
    },
  };
}
