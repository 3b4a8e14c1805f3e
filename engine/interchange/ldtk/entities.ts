import type { JsonObject } from '../../core/json.ts';
import { groupBy } from '../../project/group-by.ts';
import type { Draft } from '../draft.ts';
import { tidy, WHITE, withOpacity } from '../looks.ts';
import { identifierFor } from '../names.ts';
import { refuseFile } from '../sources.ts';
import { FieldSet, type FieldSetting } from './fields.ts';
import type { EntityDefinition, EntityInstance, LdtkLayer, TileRect } from './format.ts';
import { type LdtkPicture, pictureOf } from './looks.ts';
import type { Tilesets } from './tilesets.ts';

/** LDtk draws only the outline of a hollow entity. Here it is a shape that shows what lies under it. */
const HOLLOW_OPACITY = 0.3;

interface Kind {
  readonly definition: EntityDefinition;
  readonly trait: string;
  readonly fields: FieldSet;
  /** What its config shows. */
  readonly tile: Shown | undefined;
}

interface Shown extends Partial<LdtkPicture> {
  readonly image: string;
}

/** An entity layer of one level. `x` and `y` are its top left corner, from the level's middle. */
export type LevelLayer = Record<'x' | 'y' | 'order', number> & { readonly level: string; readonly layer: LdtkLayer };

/** Definitions become traits and configs, and instances become entities. */
export class LdtkEntities {
  private readonly draft: Draft;
  private readonly kinds = new Map<string, Kind>();
  private readonly usedIds = new Set<string>();

  /** `layers` are those of all levels, and `grid` is the size of a cell for a definition that has no instance. */
  constructor(
    private readonly path: string,
    private readonly tilesets: Tilesets,
    setting: FieldSetting,
    layers: readonly LdtkLayer[],
    grid: number,
  ) {
    const { draft, defs } = setting;
    this.draft = draft;
    const instances = layers.flatMap((layer) => layer.entityInstances.map((instance) => ({ instance, layer })));
    const byKind = groupBy(instances, ({ instance }) => instance.__identifier);
    for (const definition of defs.entities) {
      const { identifier, fieldDefs, doc, width, height } = definition;
      const found = byKind.get(identifier) ?? [];
      const values = found.map(({ instance }) => instance.fieldInstances);
      const size = [found[0]?.layer.__gridSize ?? 0, grid].find((size) => size > 0);
      const fields = new FieldSet(identifier, fieldDefs, values, setting, size);
      const trait = draft.defineTrait(identifier, fields.fields, doc);
      const tile = this.shown(definition, ownTileOf(definition), { width, height });
      this.kinds.set(identifier, { definition, trait, fields, tile });
    }
  }

  /** Called once all other traits are defined, so that no tag takes the name of one. */
  putConfigs(): void {
    const { draft } = this;
    const tags = new Map<string, string>();
    for (const tag of new Set([...this.kinds.values()].flatMap(({ definition }) => definition.tags))) {
      const isTaken = [...draft.brought.traits.keys()].includes(identifierFor(tag));
      tags.set(tag, draft.defineTrait(isTaken ? `${tag} tag` : tag, {}));
      draft.newTraits.add(tags.get(tag)!);
    }
    for (const { definition, trait, fields, tile } of this.kinds.values()) {
      const { identifier, width, height, doc, color } = definition;
      const shape = definition.renderMode === 'Ellipse' ? 'circle' : 'rectangle';
      const traits = {
        Name: { value: identifier },
        Transform: {},
        Appearance: {
          shape,
          color: colorOf(definition, color, 1, tile),
          width,
          height,
          ...(tile && { sprite: tile.image }),
        },
        ...(tile?.Sprite && { Sprite: tile.Sprite }),
        [trait]: fields.defaults,
        ...Object.fromEntries(definition.tags.map((tag) => [tags.get(tag), {}])),
      };
      draft.putConfig(
        identifier,
        { ...(doc && { doc }), traits },
        { color: colorOf(definition, color, 1), sprite: undefined },
      );
    }
  }

  add(id: string, instance: EntityInstance, { layer, level, order, ...corner }: LevelLayer): void {
    const kind = this.kinds.get(instance.__identifier);
    if (!kind)
      refuseFile(this.path, `The entity ${id} is a ${instance.__identifier}, which the project does not define.`);
    if (this.usedIds.has(id)) refuseFile(this.path, `Two entities have the iid ${id}.`);
    this.usedIds.add(id);
    const { definition } = kind;
    const width = instance.width ?? definition.width;
    const height = instance.height ?? definition.height;
    // px is where its pivot is, and a Transform is where its middle is.
    const x = tidy(corner.x + instance.px[0] + (0.5 - definition.pivotX) * width);
    const y = tidy(corner.y + instance.px[1] + (0.5 - definition.pivotY) * height);
    const tile = this.shown(definition, instance.__tile ?? ownTileOf(definition), { width, height });
    if (tile && definition.tileRenderMode === 'NineSlice')
      this.draft.notes.add('Tiles of nine slices, which are stretched', definition.identifier);
    const plain = instance.__smartColor ?? definition.color;
    const color = colorOf(definition, plain, layer.visible ? layer.__opacity : 0, tile);
    const sprite = tile?.image ?? (kind.tile && '');
    const Sprite = tile?.Sprite ?? (kind.tile?.Sprite && null);
    const traits = {
      Transform: { x, y },
      Appearance: {
        color: tile?.box ? withOpacity(color, 0) : color,
        width,
        height,
        layer: order,
        ...(sprite !== undefined && { sprite }),
      },
      ...(Sprite !== undefined && { Sprite }),
      ChildOf: { target: level },
      [kind.trait]: kind.fields.valuesOf(instance.fieldInstances),
    };
    this.draft.putEntity(id, definition.identifier, traits, {
      color: colorOf(definition, plain, layer.__opacity),
      sprite: undefined,
    });
    if (!tile?.box) return;
    // The entity keeps the size of its box, which scripts may go by, and a child shows the tile.
    const { box } = tile;
    this.draft.putEntity(`${id}-tile`, undefined, {
      Name: { value: 'Tile' },
      Transform: { x: box.x, y: box.y },
      Appearance: { shape: 'rectangle', color, width: box.width, height: box.height, sprite: tile.image, layer: order },
      Sprite: tile.Sprite as JsonObject,
      ChildOf: { target: id },
    });
  }

  private shown(
    definition: EntityDefinition,
    tile: TileRect | undefined,
    size: Record<'width' | 'height', number>,
  ): Shown | undefined {
    const image = tile && this.tilesets.imageOf(tile);
    if (!image) return undefined;
    if (this.draft.canGive('Sprite', 'The tiles of entities')) return { image, ...pictureOf(definition, tile, size) };
    const tileset = this.tilesets.find(tile.tilesetUid)!;
    return tile.w === tileset.pxWid && tile.h === tileset.pxHei ? { image } : undefined;
  }
}

function ownTileOf({ tileRect, tilesetId, renderMode }: EntityDefinition): TileRect | undefined {
  return tileRect && (renderMode ?? 'Tile') === 'Tile'
    ? { ...tileRect, tilesetUid: tileRect.tilesetUid ?? tilesetId }
    : undefined;
}

function colorOf({ hollow, tileOpacity }: EntityDefinition, plain: string, opacity: number, tile?: Shown): string {
  return tile ? withOpacity(WHITE, opacity * tileOpacity) : withOpacity(plain, opacity * (hollow ? HOLLOW_OPACITY : 1));
}
