import type { Vector } from '../../../../engine/core/space/matrix.ts';
import type { Point, Size } from '../../../../engine/frame/frame.ts';
import { rounded } from '../../../../engine/frame/pose-changes.ts';
import type { SpaceFrame } from '../../../../engine/frame/space/space-frame.ts';
import type { Connection } from '../../../connection/connection.ts';
import { flaggedIn, originAt } from '../../../render/space/bodies.ts';
import { activeCameraOf, eyeOf } from '../../../render/space/game-camera.ts';
import { AXES, Lens } from '../../../render/space/lens.ts';
import { eyeOfOrbit, orbitOfEye, zoomed } from '../../../render/space/orbit.ts';
import { HOME, type Orbit, SIDES } from '../../../render/space/viewpoints.ts';
import { entityEditor } from '../../../state/entities/editor.ts';
import { usePicking } from '../../../state/entities/picking.ts';
import { selectedNames } from '../../../state/entities/selection.ts';
import { useProject } from '../../../state/project/project.ts';
import { useWorld } from '../../../state/world/world.ts';
import { isByAxes, useCamera } from '../camera-store.ts';
import type { Sketch } from '../draw-overlays.ts';
import { setDrawingProblems } from '../drawing-problems.ts';
import { FieldHandles } from '../fields/field-handles.ts';
import type { ViewportLayer, Surface } from '../gesture.ts';
import { currentMarks, VIEW_STORES } from '../on-show.ts';
import { setViewSettings, useViewSettings } from '../view-settings.ts';
import { clearedContextOf, drawOver } from './draw-over.ts';
import { drawPlan } from './draw-plan.ts';
import { Framer } from './framer.ts';
import { sideFor } from './ground-grid.ts';
import { handleAt, type Handles, handlesAbout, handlesOf } from './handles.ts';
import { hitsAt, type SpaceSight } from './hits.ts';
import { SpacePicture } from './picture.ts';
import { settle } from './settling.ts';
import { spaceLayout } from './space-layout.ts';
import { useSpace } from './space-store.ts';
import { centreOf, spawnerInSpace } from './spawner-edit.ts';

/** Keeps a canvas, and the picture under it, showing a world in three dimensions. It draws only after a change. */
export class SpaceStage implements Surface {
  /** The one that was last drawn, which is the one that the pointer meets. */
  frame: SpaceFrame | undefined;
  pointer: Point | undefined;
  dragging = false;
  #latest: SpaceFrame | undefined;
  #size: Size = { width: 0, height: 0 };
  readonly fields = new FieldHandles(this, spaceLayout(this));
  #sketch: Pick<Sketch, 'box' | 'note'> = {};
  #redraw: number | undefined;
  /** The picture, and not only what is over it, must be drawn again. */
  #isStale = true;
  readonly #picture = SpacePicture.shared();
  readonly #framer: Framer;
  readonly #layers = new Set<ViewportLayer>();
  readonly #moves = new Set<() => void>();
  readonly #stops: (() => void)[];

  constructor(
    readonly canvas: HTMLCanvasElement,
    connection: Connection,
  ) {
    const picture = this.#picture;
    const framer = new Framer(this, connection, picture);
    this.#framer = framer;
    if (picture) {
      canvas.before(picture.canvas);
      picture.onStale = () => this.#drawAllSoon();
    }
    const subscription = connection.watch('space', currentMarks(), (frame) => this.#take(frame));
    const resizes = new ResizeObserver(() => {
      this.#size = { width: canvas.clientWidth, height: canvas.clientHeight };
      this.#isStale = true;
      this.#draw();
      framer.fitNewScene();
    });
    resizes.observe(canvas);
    const refresh = () => {
      subscription.update(currentMarks());
      this.#drawAllSoon();
    };
    this.#stops = [
      () => resizes.disconnect(),
      () => subscription.close(),
      () => framer.close(),
      useCamera.subscribe(() => framer.fitNewScene()),
      ...VIEW_STORES.map((store) => store.subscribe(refresh)),
      useViewSettings.subscribe(
        (now, before) => now.follow && !before.follow && this.frame && this.#follow(this.frame),
      ),
      useSpace.subscribe(() => this.#drawAllSoon()),
      useProject.subscribe((now, before) => {
        if (now.opening !== before.opening) picture?.clear();
        if (now.snapshot.files !== before.snapshot.files) this.#drawAllSoon();
        framer.fitNewScene();
      }),
      useWorld.subscribe(() => framer.fitNewScene()),
    ];
    this.#offerSteering(false);
  }

  get isThrough(): boolean {
    const hasCamera = this.frame !== undefined && activeCameraOf(this.frame) !== undefined;
    return hasCamera && useViewSettings.getState().through && !useSpace.getState().lack;
  }

  /** As it is on show: a plan is seen from above. */
  get orbit(): Orbit {
    const { orbit, lack } = useSpace.getState();
    if (this.isThrough) return orbitOfEye(this.lens.eye, orbit.distance);
    return lack ? { ...orbit, ...SIDES.top, orthographic: true } : orbit;
  }

  get lens(): Lens {
    const { frame } = this;
    const size = this.#size;
    const eye = this.isThrough
      ? eyeOf(frame!, activeCameraOf(frame!)!, size.width / size.height)
      : eyeOfOrbit(this.orbit, size);
    return new Lens(eye, size);
  }

  /** Undefined while the plan is on show. */
  get #livePicture(): SpacePicture | undefined {
    return useSpace.getState().lack ? undefined : this.#picture;
  }

  get hovers(): boolean {
    return this.frame !== undefined && (flaggedIn(this.frame).selected.length > 0 || spawnerInSpace() !== undefined);
  }

  get sight(): SpaceSight | undefined {
    const { frame, lens } = this;
    return frame && { frame, lens, drawn: this.#livePicture?.drawn, hasIcons: !this.isThrough };
  }

  /** False while a press would pick or pan. */
  get isEditing(): boolean {
    return !usePicking.getState().pick && useViewSettings.getState().tool !== 'pan';
  }

  /** Undefined where nothing that is selected can be changed. A spawner, and a game's own fields, are only moved. */
  get handles(): Handles | undefined {
    if (!this.hovers || !this.isEditing) return undefined;
    const spawner = spawnerInSpace();
    if (spawner) return handlesAbout(centreOf(spawner), AXES, this.lens, 'move');
    if (!selectedNames('entity').some(entityEditor().reaches)) return undefined;
    const { handles, local } = useSpace.getState();
    return handlesOf(this.frame!, flaggedIn(this.frame!).selected, this.lens, isByAxes() ? 'move' : handles, local);
  }

  /** It ends looking through the game's camera, and starts from where that stands. */
  steer(change: (orbit: Orbit) => Orbit): void {
    const next = change(this.orbit);
    const { orbit, lack } = useSpace.getState();
    if (useViewSettings.getState().through) setViewSettings({ through: false });
    useSpace.setState({ orbit: lack ? { ...orbit, target: next.target, distance: next.distance } : next });
  }

  sketch(sketch: Pick<Sketch, 'box' | 'note'>): void {
    this.#sketch = sketch;
    this.#drawSoon();
  }

  /** On the surface that is there, or else on the ground, or else as far away as the camera's target. */
  placeAt(screen: Point): Vector {
    const { lens, sight, orbit } = this;
    const surface = sight && hitsAt(sight, screen)[0]?.point;
    const point =
      surface ?? lens.onPlane(screen, HOME.target, AXES[1]) ?? lens.onPlane(screen, orbit.target) ?? orbit.target;
    const zoom = lens.zoomAt(point);
    return { x: settle(point.x, zoom), y: rounded(point.y, 3), z: settle(point.z, zoom) };
  }

  /** The point of the ground, with its z for a y. */
  inputAt(screen: Point): Point | undefined {
    const point = this.lens.onPlane(screen, HOME.target, AXES[1]);
    return point && { x: point.x, y: point.z };
  }

  watchView(moved: () => void): () => void {
    let seen = '';
    const check = () => {
      const before = seen;
      seen = this.lens.eye.matrixWorld.elements.join();
      if (seen !== before) moved();
    };
    this.#moves.add(check);
    return () => this.#moves.delete(check);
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
    if (this.#redraw !== undefined) cancelAnimationFrame(this.#redraw);
    if (this.#picture) this.#picture.onStale = undefined;
    this.#picture?.canvas.remove();
    this.#picture?.clear();
    useCamera.setState({ space: undefined });
  }

  #take(frame: SpaceFrame): void {
    this.#latest = frame;
    this.#picture?.pose(frame);
    const hasCamera = activeCameraOf(frame) !== undefined;
    if (hasCamera !== useCamera.getState().space?.hasCamera) this.#offerSteering(hasCamera);
    this.#follow(frame);
    this.#drawAllSoon();
  }

  #follow(frame: SpaceFrame): void {
    const [followed] = useViewSettings.getState().follow && !this.dragging ? flaggedIn(frame).selected : [];
    const target = followed === undefined ? undefined : originAt(frame, followed);
    if (target && Number.isFinite(target.lengthSq())) this.steer((orbit) => ({ ...orbit, target }));
  }

  #offerSteering(hasCamera: boolean): void {
    const zoom = (factor: number) => this.steer((orbit) => zoomed(orbit, factor));
    useCamera.setState({ space: { hasCamera, zoom, frame: (what) => this.#framer.frame(what) } });
  }

  #drawAllSoon(): void {
    this.#isStale = true;
    this.#drawSoon();
  }

  #drawSoon(): void {
    this.#redraw ??= requestAnimationFrame(() => {
      this.#redraw = undefined;
      this.#draw();
    });
  }

  #draw(): void {
    this.frame = this.#latest;
    const { sight, canvas, pointer, handles, fields } = this;
    const { width, height } = this.#size;
    if (!sight || width === 0 || height === 0) return;
    const { frame, lens, drawn } = sight;
    const { grid: hasGrid, snap, spaceGridSize } = useViewSettings.getState();
    const { lack, wireframe, orbit } = useSpace.getState();
    const grid = hasGrid && !this.isThrough ? { side: snap ? spaceGridSize : undefined } : undefined;
    if (!drawn) setDrawingProblems([lack!]);
    else if (this.#isStale)
      setDrawingProblems(this.#picture!.draw(frame, lens, { grid, outlined: flaggedIn(frame).carried }));
    this.#isStale = false;
    const context = clearedContextOf(canvas, this.#size);
    if (!drawn) drawPlan(context, sight, wireframe, grid && (grid.side ?? sideFor(orbit.distance)));
    for (const layer of this.#layers) layer(context, (place) => lens.toScreen(place));
    const hovered = pointer && !this.dragging ? handleAt(handles, pointer) : undefined;
    drawOver(context, sight, { ...this.#sketch, fields, handles, hovered });
    for (const moved of this.#moves) moved();
  }
}
