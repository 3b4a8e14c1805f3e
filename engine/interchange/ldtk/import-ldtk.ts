import type { JsonObject } from '../../core/json.ts';
import { decodeText } from '../../project/text/decode-text.ts';
import type { Draft } from '../draft.ts';
import { tidy, withOpacity } from '../looks.ts';
import { parseJson, shaped } from '../read-json.ts';
import { baseName, refuseFile, resolvePath } from '../sources.ts';
import { arrangeLevels, type PlacedLevel, stackWorlds } from './arrange.ts';
import { FieldSet, type FieldSetting } from './fields.ts';
import { type EntityDefinition, type EntityInstance, type LdtkProject, LEVEL, type Level, PROJECT } from './format.ts';

/** LDtk draws only the outline of a hollow entity. Here it is a shape that shows what lies under it. */
const HOLLOW_OPACITY = 0.3;
/** With no tiles over it, a level's colour at full strength would drown its entities. */
const BACKGROUND_OPACITY = 0.4;

const readJson = (path: string, bytes: Uint8Array) => parseJson(path, decodeText(bytes, baseName(path)));
const instancesIn = (level: Level) => (level.layerInstances ?? []).flatMap((layer) => layer.entityInstances);

/** Definitions become traits and configs, instances become entities, and levels their parents. */
export function importLdtk(draft: Draft, path: string, bytes: Uint8Array): void {
  const project = shaped(path, 'an LDtk project', PROJECT, readJson(path, bytes));
  const whole = (level: Level): Level => {
    if (level.layerInstances || !level.externalRelPath) return level;
    const file = resolvePath(path, level.externalRelPath);
    const external = draft.sources.read(file);
    if (external) return shaped(file, 'an LDtk level', LEVEL, readJson(file, external));
    draft.leftOut.add('The entities of levels whose file is missing', level.externalRelPath);
    return level;
  };
  const worlds = project.worlds.length > 0 ? project.worlds : [{ ...project, identifier: '', iid: null }];
  const placed = worlds.map(({ levels, worldLayout }) => arrangeLevels(levels.map(whole), worldLayout));
  const levels = placed.flat().map(({ level }) => level);
  const importer = new LdtkImport(draft, path, project.defs, levels);

  stackWorlds(placed).forEach((y, index) => {
    const { identifier, iid } = worlds[index]!;
    const id = worlds.length > 1 ? (iid ?? identifier) : undefined;
    if (id !== undefined) draft.putEntity(id, undefined, { Name: { value: identifier }, Transform: { y } });
    for (const level of placed[index]!) importer.addLevel(level, id);
  });
  for (const { uid, relPath } of project.defs.tilesets) {
    if (!relPath || project.defs.entities.some(({ tilesetId }) => tilesetId === uid)) continue;
    draft.leftOut.add('The images of tilesets that no entity shows', baseName(relPath));
  }
  const levelIds = new Set<unknown>(levels.map((level) => importer.idOf(level)));
  draft.mayHaveMade = ({ traits }) => levelIds.has(traits?.ChildOf?.target);
}

interface Kind {
  readonly definition: EntityDefinition;
  readonly trait: string;
  readonly fields: FieldSet;
  readonly sprite: string | undefined;
}

type PlacedLayer = Record<'x' | 'y' | 'layer' | 'opacity', number> & { level: string };

class LdtkImport {
  private readonly kinds = new Map<string, Kind>();
  private readonly levelFields: FieldSet;
  private readonly levelTrait: string | undefined;
  private readonly usedIds = new Set<string>();

  constructor(
    private readonly draft: Draft,
    private readonly path: string,
    private readonly defs: LdtkProject['defs'],
    levels: readonly Level[],
  ) {
    const instances = levels.flatMap(instancesIn);
    const setting = { draft, defs, ids: new Set(instances.flatMap(({ iid }) => iid ?? [])) };
    for (const definition of defs.entities) this.define(definition, instances, setting);
    const values = levels.map(({ fieldInstances }) => fieldInstances);
    this.levelFields = new FieldSet('Level', defs.levelFields, values, setting);
    this.levelTrait = defs.levelFields.length > 0 ? draft.defineTrait('Level', this.levelFields.fields) : undefined;
  }

  /** Files from before LDtk 1.0 have no iids. */
  idOf(level: Level): string {
    return level.iid ?? `${this.draft.stem}-${level.identifier}`;
  }

  /** The level stands at its middle, where its background is drawn, and under all its layers. */
  addLevel({ level, x, y }: PlacedLevel, world: string | undefined): void {
    const { draft, levelTrait } = this;
    const { pxWid: width, pxHei: height, layerInstances } = level;
    const floor = level.worldDepth * ((layerInstances?.length ?? 0) + 1);
    const sprite = level.bgRelPath && draft.images.add(resolvePath(this.path, level.bgRelPath));
    const look: JsonObject = sprite ? { sprite } : { color: withOpacity(level.__bgColor, BACKGROUND_OPACITY) };
    draft.putEntity(this.idOf(level), undefined, {
      Name: { value: level.identifier },
      Transform: { x: x + width / 2, y: y + height / 2 },
      Appearance: { shape: 'rectangle', ...look, width, height, layer: floor - 1 },
      ...(world !== undefined && { ChildOf: { target: world } }),
      ...(levelTrait && { [levelTrait]: this.levelFields.valuesOf(level.fieldInstances) }),
    });

    const counts = new Map<string, number>();
    // The file lists the top layer first.
    layerInstances?.toReversed().forEach((layer, index) => {
      if (layer.__type !== 'Entities') draft.leftOut.add('Tile and IntGrid layers', layer.__identifier);
      const origin = { x: layer.__pxTotalOffsetX - width / 2, y: layer.__pxTotalOffsetY - height / 2 };
      for (const instance of layer.entityInstances) {
        const name = instance.__identifier;
        counts.set(name, (counts.get(name) ?? 0) + 1);
        const id = instance.iid ?? `${name}-${counts.get(name)}@${this.idOf(level)}`;
        this.addEntity(id, instance, {
          ...origin,
          level: this.idOf(level),
          layer: floor + index,
          opacity: layer.__opacity,
        });
      }
    });
  }

  private define(definition: EntityDefinition, instances: readonly EntityInstance[], setting: FieldSetting): void {
    const { identifier, width, height, doc } = definition;
    const values = instances.flatMap((found) => (found.__identifier === identifier ? [found.fieldInstances] : []));
    const fields = new FieldSet(identifier, definition.fieldDefs, values, setting);
    const trait = this.draft.defineTrait(identifier, fields.fields, doc);
    const sprite = this.spriteOf(definition);
    const shape = definition.renderMode === 'Ellipse' ? 'circle' : 'rectangle';
    const color = sprite ? '#ffffff' : withOpacity(definition.color, definition.hollow ? HOLLOW_OPACITY : 1);
    const look = { shape, color, width, height, ...(sprite && { sprite }) };
    const traits = { Name: { value: identifier }, Transform: {}, Appearance: look, [trait]: fields.defaults };
    for (const tag of definition.tags)
      this.draft.leftOut.add("Tags, which only sort definitions in LDtk's editor", tag);
    this.draft.putConfig(identifier, { ...(doc && { doc }), traits });
    this.kinds.set(identifier, { definition, trait, fields, sprite });
  }

  private spriteOf({ tilesetId, tileRect }: EntityDefinition): string | undefined {
    const tileset = this.defs.tilesets.find(({ uid }) => uid === tilesetId);
    if (!tileset?.relPath) return undefined;
    const image = resolvePath(this.path, tileset.relPath);
    if (tileRect?.w === tileset.pxWid && tileRect.h === tileset.pxHei) return this.draft.images.add(image);
    this.draft.images.skipSheet(image);
    return undefined;
  }

  private addEntity(id: string, instance: EntityInstance, layer: PlacedLayer): void {
    const kind = this.kinds.get(instance.__identifier);
    if (!kind)
      refuseFile(this.path, `The entity ${id} is a ${instance.__identifier}, which the project does not define.`);
    if (this.usedIds.has(id)) refuseFile(this.path, `Two entities have the iid ${id}.`);
    this.usedIds.add(id);
    const { definition } = kind;
    const width = instance.width ?? definition.width;
    const height = instance.height ?? definition.height;
    // px is where its pivot is, and a Transform is where its middle is.
    const x = tidy(layer.x + instance.px[0] + (0.5 - definition.pivotX) * width);
    const y = tidy(layer.y + instance.px[1] + (0.5 - definition.pivotY) * height);
    const tint = kind.sprite ? '#ffffff' : (instance.__smartColor ?? definition.color);
    const color = withOpacity(tint, layer.opacity * (definition.hollow ? HOLLOW_OPACITY : 1));
    this.draft.putEntity(id, definition.identifier, {
      Transform: { x, y },
      Appearance: { color, width, height, layer: layer.layer },
      ChildOf: { target: layer.level },
      [kind.trait]: kind.fields.valuesOf(instance.fieldInstances),
    });
  }
}
