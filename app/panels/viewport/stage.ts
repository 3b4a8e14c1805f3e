import { type Frame, type FrameRequest, type Point, type Rectangle, SELECTED } from '../../../engine/frame/frame.ts';
import type { Connection, Subscription } from '../../connection/connection.ts';
import { areaOf, through, toScreen, toWorld } from '../../render/camera.ts';
import type { Details } from '../../render/details/details.ts';
import { indexesWith } from '../../render/geometry.ts';
import { Renderer } from '../../render/renderer.ts';
import { Sprites } from '../../render/sprites.ts';
import { entityEditor } from '../../state/entities/editor.ts';
import { usePicking } from '../../state/entities/picking.ts';
import { selectedNames } from '../../state/entities/selection.ts';
import { useProject } from '../../state/project/project.ts';
import { notify } from '../../state/ui/notices.ts';
import { useWorld } from '../../state/world/world.ts';
import { currentView, frameAll, isByAxes, setCamera, useCamera } from './camera-store.ts';
import { drawOverlays, type Sketch } from './draw-overlays.ts';
import { setDrawingProblems } from './drawing-problems.ts';
import type { FieldHandles } from './fields/field-handles.ts';
import type { Gesture, Keys, ViewportLayer, Surface } from './gesture.ts';
import { boxAround, type Gizmo, gizmoOf, middleOf } from './gizmo.ts';
import { currentMarks, keepsUp, sceneOnShow, VIEW_STORES } from './on-show.ts';
import { settled, useViewSettings } from './view-settings.ts';

/** The world is asked for this many pixels beyond the view, so that a pan uncovers no gap while it answers. */
const OVERSCAN = 48;

const isThrough = () => useViewSettings.getState().through && useCamera.getState().game !== undefined;

/** What has the pointer in the place of selecting and moving. */
export interface Tool {
  readonly cursor: string;
  /** Undefined leaves the press to panning. */
  press(at: Point, keys: Keys): Gesture | undefined;
  /** Over the world, in CSS pixels. */
  draw(context: CanvasRenderingContext2D): void;
}

/** Keeps a canvas showing what the camera sees of a world. It draws only when something has changed. */
export class Stage implements Surface {
  frame: Frame | undefined;
  pointer: Point | undefined;
  dragging = false;
  tool: Tool | undefined;
  /** Fetched once a frame has a field to show. */
  fields: FieldHandles | undefined;
  #wantsFields = false;
  #sketch: Sketch = {};
  #area: Rectangle | undefined;
  #redraw: number | undefined;
  readonly #layers = new Set<ViewportLayer>();
  readonly #renderer: Renderer;
  readonly #subscription: Subscription<'scene'>;
  readonly #stops: (() => void)[];

  constructor(
    readonly canvas: HTMLCanvasElement,
    connection: Connection,
  ) {
    const readFile = (path: string) => useProject.getState().snapshot.files.get(path);
    const fetchTileMap = (path: string) => connection.call('tileMap', { path });
    this.#renderer = new Renderer(canvas, new Sprites(readFile, () => this.#drawSoon()), fetchTileMap);
    this.#subscription = connection.watch('scene', this.#request(), (frame) => {
      this.frame = frame;
      if (!this.#wantsFields && (frame.shown || frame.labels)) void this.#fetchFields();
      if (JSON.stringify(frame.camera) !== JSON.stringify(useCamera.getState().game))
        useCamera.setState({ game: frame.camera });
      this.#follow();
      this.#drawSoon();
    });
    const resizes = new ResizeObserver(() => {
      if (canvas.clientWidth === 0) return;
      useCamera.setState({ size: { width: canvas.clientWidth, height: canvas.clientHeight } });
      this.#draw();
      this.#fitNewScene();
    });
    resizes.observe(canvas);
    const refresh = () => {
      this.#lookThrough();
      this.#subscription.update(this.#request());
      this.#drawSoon();
      this.#fitNewScene();
    };
    this.#stops = [
      () => resizes.disconnect(),
      ...[useCamera, ...VIEW_STORES].map((store) => store.subscribe(refresh)),
      useProject.subscribe((now, before) => {
        if (now.snapshot.files !== before.snapshot.files) this.#drawSoon();
        this.#fitNewScene();
      }),
      useWorld.subscribe(() => this.#fitNewScene()),
    ];
  }

  /** The frame's text, shapes and the like, as they are on show. */
  get details(): Details | undefined {
    return this.frame && this.#renderer.detailsOf(this.frame, currentView());
  }

  /** False while a press would pick or pan. */
  get isEditing(): boolean {
    return !usePicking.getState().pick && useViewSettings.getState().tool === 'select';
  }

  /** Undefined where nothing that is selected can be changed. */
  get gizmo(): Gizmo | undefined {
    if (!this.frame || !this.isEditing) return undefined;
    const changeable = selectedNames('entity').some(entityEditor().reaches);
    const gizmo = changeable ? gizmoOf(this.frame, currentView(), this.details) : undefined;
    if (!gizmo || !isByAxes()) return gizmo;
    return { ...gizmo, handles: gizmo.handles.filter(({ kind }) => kind === 'move' || kind === 'slide') };
  }

  /** Until the function that is returned is called. */
  take(tool: Tool): () => void {
    this.tool = tool;
    return () => {
      this.tool = undefined;
      this.#drawSoon();
    };
  }

  sketch(sketch: Sketch): void {
    this.#sketch = sketch;
    this.#lookThrough();
    this.#drawSoon();
  }

  get hovers(): boolean {
    return Boolean(this.tool ?? this.frame?.shown);
  }

  placeAt(screen: Point): Point {
    return settled(this.inputAt(screen), currentView().zoom);
  }

  inputAt(screen: Point): Point {
    return toWorld(currentView(), screen);
  }

  watchView(moved: () => void): () => void {
    return useCamera.subscribe((now, before) => now.camera !== before.camera && moved());
  }

  addLayer(layer: ViewportLayer): () => void {
    this.#layers.add(layer);
    this.#drawSoon();
    return () => {
      if (this.#layers.delete(layer)) this.#drawSoon();
    };
  }

  close(): void {
    this.#layers.clear();
    for (const stop of this.#stops) stop();
    this.#subscription.close();
    if (this.#redraw !== undefined) cancelAnimationFrame(this.#redraw);
  }

  async #fetchFields(): Promise<void> {
    this.#wantsFields = true;
    try {
      this.fields = (await import('./fields/flat-layout.ts')).flatFields(this);
      this.#drawSoon();
    } catch {
      notify({ kind: 'error', text: 'The handles of fields could not be loaded.' });
    }
  }

  #fitNewScene(): void {
    const framed = sceneOnShow();
    const before = useCamera.getState().framed;
    if (!framed || before === framed || currentView().width === 0) return;
    useCamera.setState({ framed });
    if (!keepsUp(before, framed)) void frameAll();
  }

  #lookThrough(): void {
    const { camera, size, game } = useCamera.getState();
    if (!isThrough() || this.dragging || size.width === 0) return;
    const next = through(game!, size);
    if (next.x !== camera.x || next.y !== camera.y || next.zoom !== camera.zoom) useCamera.setState({ camera: next });
  }

  #follow(): void {
    const { frame } = this;
    // What is fixed to the screen would run ahead of the view for ever.
    if (frame?.details?.some(({ anchor, index }) => anchor && frame.state[index]! & SELECTED)) return;
    const box =
      frame && useViewSettings.getState().follow && !this.dragging && boxAround(frame, indexesWith(frame, SELECTED));
    if (!box) return;
    const { x, y } = middleOf(box);
    const { camera } = useCamera.getState();
    if (x !== camera.x || y !== camera.y) setCamera({ ...camera, x, y });
  }

  #request(): FrameRequest {
    // The world knows where its camera is before the page does, and need not be asked again whenever that moves.
    if (!this.#area || !isThrough()) this.#area = areaOf(currentView(), OVERSCAN);
    return {
      area: this.#area,
      through: isThrough() ? useCamera.getState().size : undefined,
      ...currentMarks(),
    };
  }

  #drawSoon(): void {
    this.#redraw ??= requestAnimationFrame(() => {
      this.#redraw = undefined;
      this.#draw();
    });
  }

  #draw(): void {
    const view = currentView();
    const { snap, gridSize } = useViewSettings.getState();
    const grid = useViewSettings.getState().grid && !isThrough();
    const problems = this.#renderer.draw(this.frame, view, {
      pixelRatio: devicePixelRatio,
      asGame: isThrough(),
      grid: grid && !snap,
      snapGrid: grid && snap ? gridSize : undefined,
      overlay: (context, frame) => {
        for (const layer of this.#layers) layer(context, (place) => toScreen(view, place));
        this.tool?.draw(context);
        drawOverlays(context, frame, view, { ...this.#sketch, gizmo: this.gizmo, fields: this.fields });
      },
    });
    setDrawingProblems(problems);
  }
}
