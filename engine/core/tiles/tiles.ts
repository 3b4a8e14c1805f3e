import { Name, TileLayer } from '../built-ins.ts';
import { checkNumbers, describe, UsageError } from '../errors.ts';
import type { Box, Point } from '../geometry.ts';
import type { Entity } from '../handle.ts';
import { suggest } from '../nearest.ts';
import { has } from '../query/terms.ts';
import { worldPoseOf } from '../space/world-pose.ts';
import type { WorldState } from '../state.ts';
import { EMPTY_CELL } from './cell.ts';
import { castRay, type RayHit, type Move, moveBox, type Obstacles } from './collide.ts';
import type { Address } from './grid.ts';
import { Layers } from './layers.ts';
import { type Meanings, meaningsOf } from './meanings.ts';
import { type Cell, PlacedLayer } from './placed-layer.ts';

/** One layer by its entity, or every layer that has this Name, such as one in each level. */
export type LayerChoice = Entity | string;
/** Which cells are in the way: those of one name or several, or those that pass a test. By default, the solid ones. */
export type Solid = string | readonly string[] | ((cell: Cell) => boolean);

/** The part of a world that the cells are reached through. */
interface Owner {
  readonly state: WorldState;
  set(entity: Entity, trait: typeof TileLayer, values: { changes: string }): void;
}

/** The cells of a world's tile layers, by points of the world. A system declares TileLayer to use it. */
export class Tiles {
  /** @internal */
  readonly layers: Layers;

  /** @internal */
  constructor(private readonly world: Owner) {
    this.layers = new Layers(world.state);
  }

  /** The frontmost cell at a point that has a name, or else the frontmost that is not empty. */
  at(point: Point, layer?: LayerChoice): Cell | undefined {
    checkNumbers('world.tiles.at', { x: point?.x, y: point?.y });
    const cells = this.placed(layer).flatMap((each) => each.cellAt(each.addressAt(point)) ?? []);
    return cells.find(({ name }) => name) ?? cells[0];
  }

  /**
   * Makes the cell at a point one of that name, in the nearest layer that knows the name. With `null`, empties the cell that
   * `at` gives. Whatever tiles the cell had are gone.
   */
  set(point: Point, name: string | null, layer?: LayerChoice): void {
    checkNumbers('world.tiles.set', { x: point?.x, y: point?.y });
    this.world.state.guard.checkWrite(TileLayer);
    if (name === null) {
      const cell = this.at(point, layer);
      if (cell) this.write(cell.layer, cell, EMPTY_CELL);
      return;
    }
    if (typeof name !== 'string') throw new UsageError(`world.tiles.set takes a name or null, not ${describe(name)}.`);
    const knowing = this.placed(layer, ({ words }) => words.has(name));
    if (knowing.length === 0) this.refuseName(name, layer);
    const nearest = knowing.reduce((best, each) => (cellsAway(each, point) < cellsAway(best, point) ? each : best));
    this.write(nearest.entity, nearest.addressAt(point), meaningsOf(nearest.cells.map).words.get(name)!);
  }

  /**
   * Moves a box by `dx` and then by `dy`, each as far as it goes before it touches a cell, however fast it is. `x` and `y`
   * are its middle. A cell that it starts in does not hold it.
   */
  move(box: Box, dx: number, dy: number, solid?: Solid): Move {
    checkNumbers('world.tiles.move', { x: box?.x, y: box?.y, width: box?.width, height: box?.height, dx, dy });
    return moveBox(this.obstacles(solid), box, dx, dy);
  }

  /** Where the line from one point to another first meets a cell; undefined if the way is clear. */
  ray(from: Point, to: Point, solid?: Solid): RayHit | undefined {
    checkNumbers('world.tiles.ray', { 'from.x': from?.x, 'from.y': from?.y, 'to.x': to?.x, 'to.y': to?.y });
    return castRay(this.obstacles(solid), from, to);
  }

  private write(entity: Entity, { column, row }: Address, word: string): void {
    this.world.set(entity, TileLayer, { changes: this.layers.setCell(entity, column, row, word) });
  }

  private obstacles(solid: Solid | undefined): Obstacles {
    if (solid === undefined)
      return { layers: this.placed(undefined, (map) => map.hasSolid), isSolid: (cell) => cell.solid };
    if (typeof solid === 'function') return { layers: this.placed(), isSolid: solid };
    const names = [solid].flat();
    const layers = this.placed(undefined, ({ words }) => names.some((name) => words.has(name)));
    const unknown = names.find((name) => !this.world.state.tileMaps.names.has(name));
    if (unknown !== undefined) this.refuseName(unknown);
    return { layers, isSolid: (cell) => names.includes(cell.name) || names.includes(cell.class) };
  }

  /** The chosen layers whose maps are `wanted`, from the front to the back. */
  private placed(choice?: LayerChoice, wanted?: (meanings: Meanings) => boolean): PlacedLayer[] {
    const { storage } = this.world.state;
    const useful = this.chosen(choice).filter((entity) => {
      const cells = this.layers.cellsOf(entity);
      return cells && (!wanted || wanted(meaningsOf(cells.map)));
    });
    return this.layers
      .frontFirst(useful)
      .map((entity) => new PlacedLayer(entity, this.layers.cellsOf(entity)!, worldPoseOf(storage, entity)));
  }

  private chosen(choice: LayerChoice | undefined): Entity[] {
    const { storage, guard, queries } = this.world.state;
    guard.checkRead(TileLayer);
    guard.checkSerial('use world.tiles');
    const all = queries.select([has(TileLayer)]).entities();
    if (choice === undefined) return all;
    if (typeof choice !== 'string') {
      if (storage.has(choice, TileLayer)) return [choice];
      const why = storage.tableOf(choice)
        ? `${storage.labels.nameOf(choice)} has no TileLayer`
        : storage.whyNotAlive(choice);
      throw new UsageError(`world.tiles needs a layer, but ${why}.`);
    }
    const names = all.map((entity) => String(storage.read(entity, Name)?.value ?? storage.labels.nameOf(entity)));
    if (names.includes(choice)) return all.filter((_, index) => names[index] === choice);
    throw new UsageError(`No tile layer is named ${describe(choice)}.${suggest(choice, new Set(names))}`);
  }

  private refuseName(name: unknown, layer?: LayerChoice): never {
    const known = this.placed(layer).flatMap(({ cells }) => [...meaningsOf(cells.map).words.keys()]);
    throw new UsageError(`No tile layer has cells named ${describe(name)}.${suggest(String(name), new Set(known))}`);
  }
}

/** How far a point is from the cells of a layer's map. Changes do not count, so that it is the same after a rewind. */
function cellsAway(layer: PlacedLayer, point: Point): number {
  const { column, row } = layer.addressAt(point);
  const { left, top, right, bottom } = layer.cells.map.cells.range;
  return Math.max(0, left - column, column - right, top - row, row - bottom);
}
