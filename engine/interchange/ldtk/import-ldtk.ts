import { decodeText } from '../../project/text/decode-text.ts';
import type { Draft } from '../draft.ts';
import { tidy, WHITE, withOpacity } from '../looks.ts';
import { parseJson, shaped } from '../read-json.ts';
import { baseName, resolvePath } from '../sources.ts';
import { TileMapAssets } from '../tile-maps.ts';
import { arrangeLevels, type PlacedLevel, stackWorlds } from './arrange.ts';
import { LdtkEntities, type LevelLayer } from './entities.ts';
import { FieldSet } from './fields.ts';
import { type LdtkProject, LEVEL, type Level, PROJECT } from './format.ts';
import { backgroundOf } from './looks.ts';
import { type LayerSetting, tileMapOf } from './tile-layers.ts';
import { Tilesets } from './tilesets.ts';

/** Of a level's colour, as imports gave it before they drew tiles. */
const FORMER_OPACITY = 0.4;

const readJson = (path: string, bytes: Uint8Array) => parseJson(path, decodeText(bytes, baseName(path)));

/** Definitions become traits and configs, instances and tile layers become entities, and levels their parents. */
export function importLdtk(draft: Draft, path: string, bytes: Uint8Array): void {
  const project = shaped(path, 'an LDtk project', PROJECT, readJson(path, bytes));
  draft.spare('TileLayer', 'Sprite');
  const whole = (level: Level): Level => {
    if (level.layerInstances || !level.externalRelPath) return level;
    const file = resolvePath(path, level.externalRelPath);
    const read = (bytes: Uint8Array) => shaped(file, 'an LDtk level', LEVEL, readJson(file, bytes));
    const external = draft.linked(file, 'The layers and entities of levels', read);
    return external ? { ...external, externalRelPath: level.externalRelPath } : level;
  };
  const worlds = project.worlds.length > 0 ? project.worlds : [{ ...project, identifier: '', iid: null }];
  const placed = worlds.map(({ levels, worldLayout }) => arrangeLevels(levels.map(whole), worldLayout));
  const levels = placed.flat().map(({ level }) => level);
  const importer = new LdtkImport(draft, path, project, levels);

  stackWorlds(placed).forEach((y, index) => {
    const { identifier, iid } = worlds[index]!;
    const id = worlds.length > 1 ? (iid ?? identifier) : undefined;
    if (id !== undefined) draft.putEntity(id, undefined, { Name: { value: identifier }, Transform: { y } });
    for (const level of placed[index]!) importer.addLevel(level, id);
  });
  // The project has a copy of their values.
  for (const { externalRelPath } of project.defs.externalEnums) {
    if (externalRelPath) draft.sources.read(resolvePath(path, externalRelPath));
  }
  const levelIds = new Set<unknown>(levels.map((level) => importer.idOf(level)));
  draft.mayHaveMade = ({ traits }) => levelIds.has(traits?.ChildOf?.target);
}

class LdtkImport {
  private readonly entities: LdtkEntities;
  private readonly levelFields: FieldSet;
  private readonly levelTrait: string | undefined;
  private readonly layerSetting: LayerSetting;

  constructor(
    private readonly draft: Draft,
    private readonly path: string,
    { defs, defaultGridSize }: LdtkProject,
    levels: readonly Level[],
  ) {
    const layers = levels.flatMap(({ layerInstances }) => layerInstances ?? []);
    const ids = new Set(layers.flatMap(({ entityInstances }) => entityInstances.flatMap(({ iid }) => iid ?? [])));
    const setting = { draft, defs, ids };
    const tilesets = new Tilesets(draft, path, defs.tilesets);
    this.layerSetting = { draft, defs, tilesets, maps: new TileMapAssets(draft) };
    this.entities = new LdtkEntities(path, tilesets, setting, layers, defaultGridSize);
    const values = levels.map(({ fieldInstances }) => fieldInstances);
    this.levelFields = new FieldSet('Level', defs.levelFields, values, setting);
    this.levelTrait = defs.levelFields.length > 0 ? draft.defineTrait('Level', this.levelFields.fields) : undefined;
    this.entities.putConfigs();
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
    const id = this.idOf(level);
    const background = backgroundOf(draft, this.path, level);
    const sprite = background?.Appearance!.sprite;
    const color = level.__bgColor.toLowerCase();
    const traits = {
      Name: { value: level.identifier },
      Transform: { x: x + width / 2, y: y + height / 2 },
      Appearance: { shape: 'rectangle', color, width, height, layer: floor - (background ? 2 : 1) },
      ...(world !== undefined && { ChildOf: { target: world } }),
      ...(levelTrait && { [levelTrait]: this.levelFields.valuesOf(level.fieldInstances) }),
    };
    const former = { sprite, color: sprite ? undefined : withOpacity(color, FORMER_OPACITY), layer: floor - 1 };
    draft.putEntity(id, undefined, traits, former);
    if (background) {
      const Appearance = { ...background.Appearance, layer: floor - 1 };
      draft.putScenery(`${id}-background`, {
        Name: { value: 'Background' },
        ...background,
        Appearance,
        ChildOf: { target: id },
      });
    }

    const counts = new Map<string, number>();
    // The file lists the top layer first.
    layerInstances?.toReversed().forEach((layer, index) => {
      const corner = { x: layer.__pxTotalOffsetX - width / 2, y: layer.__pxTotalOffsetY - height / 2 };
      const placed = { ...corner, level: id, layer, order: floor + index };
      const definition = this.layerSetting.defs.layers.find(({ uid }) => uid === layer.layerDefUid);
      if (definition?.parallaxFactorX || definition?.parallaxFactorY)
        draft.leftOut.add('The parallax of layers', layer.__identifier);
      if (!layer.visible) draft.notes.add('Hidden layers, which are transparent', layer.__identifier);
      if (layer.__type !== 'Entities') this.addTileLayer(level, placed);
      for (const instance of layer.entityInstances) {
        const name = instance.__identifier;
        counts.set(name, (counts.get(name) ?? 0) + 1);
        this.entities.add(instance.iid ?? `${name}-${counts.get(name)}@${id}`, instance, placed);
      }
    });
  }

  private addTileLayer(level: Level, { layer, x, y, order, level: target }: LevelLayer): void {
    const { layerSetting } = this;
    const name = layer.__identifier;
    const key = `${target}-layer-${layer.layerDefUid ?? name}`;
    const about = { key, name, level: level.identifier, file: level.externalRelPath ?? this.path };
    const asset = layerSetting.maps.add(about, () => tileMapOf(layerSetting, layer));
    if (!asset) return;
    this.draft.putScenery(key, {
      Name: { value: name },
      Transform: { x: tidy(x), y: tidy(y) },
      TileLayer: { asset },
      Appearance: { color: withOpacity(WHITE, layer.visible ? layer.__opacity : 0), layer: order },
      ChildOf: { target },
    });
  }
}
