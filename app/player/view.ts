import { isSpatial } from '../../engine/frame/space/is-spatial.ts';
import type { World } from '../../engine/schedule/world.ts';
import { Sprites } from '../render/sprites.ts';
import { Driver } from './driver.ts';
import { FetchedFiles } from './fetched-files.ts';
import { PlayerInput } from './input.ts';
import { keepPace } from './pace.ts';
import { flatScreenOf, type MakeScreen, type WorldScreen } from './world-screen.ts';
import { Speaker } from './speaker.ts';

/** What draws in three dimensions. It is apart, so that a flat game needs no three.js. */
export interface Space {
  /** @internal */
  readonly screenOf: MakeScreen;
  readonly dimensions: 3;
}

export interface ViewOptions {
  /** The address of the folder that the paths of images, models and sounds start from. By default it is the page's. */
  readonly assets?: string | URL;
  /** `space` from `orrery-ecs/view/3d`, for a world in three dimensions. */
  readonly space?: Space;
}

export interface View {
  /** Ticks the world sixty times a second and draws it, until `pause` or an error. */
  play(): void;
  pause(): void;
  /** For a loop of your own: sets Input from the keys, the pointer and the gamepads, and runs one tick. */
  tick(seconds: number): void;
  draw(): void;
  /** Pauses, and stops listening. */
  close(): void;
}

/** Shows a world as its camera sees it, at whatever size CSS gives the canvas. */
export function view(world: World, canvas: HTMLCanvasElement, { assets = '.', space }: ViewOptions = {}): View {
  const driver = new Driver(world);
  const warned = new Set<string>();
  let stop: (() => void) | undefined;
  let redraw: number | undefined;
  let isClosed = false;
  const drawSoon = () => {
    if (!stop && !isClosed) redraw ??= requestAnimationFrame(draw);
  };
  const files = new FetchedFiles(assets, drawSoon);
  const sprites = new Sprites((path) => files.get(path), drawSoon);
  const screen: WorldScreen = (space?.screenOf ?? flatScreenOf)(world, canvas, sprites);
  const input = new PlayerInput(canvas, screen.pointAt, (values) => driver.controls.report(values));
  const resizes = new ResizeObserver(drawSoon);
  prepare(canvas);
  resizes.observe(canvas);

  function draw() {
    if (redraw !== undefined) cancelAnimationFrame(redraw);
    redraw = undefined;
    const problems = screen.draw(driver.smoothing);
    if (!space && isSpatial(world))
      problems.push("To draw Transform3D, give view the option `space` from 'orrery-ecs/view/3d'.");
    input.viewMoved();
    if (!files.isFetching) problems.forEach(warn);
  }

  function warn(problem: string) {
    if (!warned.has(problem)) console.warn(problem);
    warned.add(problem);
  }

  function tick(seconds?: number) {
    driver.tick(seconds);
    if (driver.speaker) driver.speaker.resting = false;
    driver.sound(() => new Speaker((path) => files.load(path), warn));
  }

  function pause() {
    stop?.();
    stop = undefined;
    if (driver.speaker) driver.speaker.resting = true;
  }

  return {
    play() {
      pause();
      stop = keepPace(tick, draw);
    },
    pause,
    tick,
    draw,
    close() {
      isClosed = true;
      pause();
      if (redraw !== undefined) cancelAnimationFrame(redraw);
      resizes.disconnect();
      input.close();
      screen.close();
      driver.speaker?.close();
    },
  };
}

/** Lets a canvas take the keys, and keeps one that no style sizes from growing with each drawing on a dense screen. */
function prepare(canvas: HTMLCanvasElement): void {
  const { clientWidth, clientHeight, style } = canvas;
  canvas.width++;
  canvas.height++;
  if (canvas.clientWidth !== clientWidth) style.width = `${clientWidth}px`;
  if (canvas.clientHeight !== clientHeight) style.aspectRatio = `${clientWidth} / ${clientHeight}`;
  canvas.width--;
  canvas.height--;
  style.touchAction = 'none';
  if (canvas.tabIndex < 0) canvas.tabIndex = 0;
  if (document.activeElement === document.body) canvas.focus({ preventScroll: true });
}
