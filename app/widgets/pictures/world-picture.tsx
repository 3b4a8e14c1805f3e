import { type ReactNode, useEffect, useRef, useState } from 'react';
import type { Picture } from '../../../engine/frame/picture.ts';
import type { Calls } from '../../../engine/protocol/table.ts';
import { Renderer } from '../../render/renderer.ts';
import { Sprites } from '../../render/sprites.ts';
import { useProject } from '../../state/project/project.ts';
import { connection, loaded } from '../../state/world/world.ts';
import styles from './pictures.module.css';

/** Of the square's side. */
const FILLED = 0.9;

const redraws = new Set<() => void>();
const sprites = new Sprites(
  (path) => useProject.getState().snapshot.files.get(path),
  () => redraws.forEach((redraw) => redraw()),
);

interface WorldPictureProps {
  of: Calls['picture']['request'];
  /** The world is asked again whenever this changes. */
  version: unknown;
  /** Of its square, in CSS pixels. */
  size: number;
  /** Shown where there is nothing to draw. */
  children: ReactNode;
}

/** A config or a tile map, drawn as the viewport would draw it. */
export function WorldPicture({ of, version, size, children }: WorldPictureProps) {
  const [picture, setPicture] = useState<Picture | null>(null);
  const request = JSON.stringify(of);
  useEffect(() => {
    let isCurrent = true;
    void loaded()
      .then(() => (isCurrent ? connection().call('picture', JSON.parse(request) as typeof of) : null))
      // What cannot be spawned is listed in Problems, and here has no picture.
      .catch(() => null)
      .then((answer) => isCurrent && setPicture(answer));
    return () => {
      isCurrent = false;
    };
  }, [request, version]);
  return picture ? <Drawing picture={picture} size={size} /> : children;
}

function Drawing({ picture, size }: { picture: Picture; size: number }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const files = useProject(({ snapshot }) => snapshot.files);
  useEffect(() => {
    const renderer = new Renderer(canvas.current!, sprites, (path) => connection().call('tileMap', { path }));
    const { left, top, right, bottom } = picture.bounds;
    const zoom = (size * FILLED) / (Math.max(right - left, bottom - top) || 1);
    const view = { x: (left + right) / 2, y: (top + bottom) / 2, zoom, width: size, height: size };
    let waiting: number | undefined;
    function draw() {
      waiting = undefined;
      renderer.draw(picture.frame, view, { pixelRatio: devicePixelRatio, asGame: true });
    }
    const redraw = () => (waiting ??= requestAnimationFrame(draw));
    redraws.add(redraw);
    draw();
    return () => {
      redraws.delete(redraw);
      if (waiting !== undefined) cancelAnimationFrame(waiting);
    };
  }, [picture, size, files]);
  return <canvas ref={canvas} aria-hidden className={styles.picture} style={{ width: size, height: size }} />;
}
