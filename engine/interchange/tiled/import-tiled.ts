import { type Json, type JsonObject, mapValues, own } from '../../core/json.ts';
import { defaultsOf, traitsOf } from '../../project/schema.ts';
import type { Draft } from '../draft.ts';
import type { Format } from '../importing.ts';
import { tidy, withOpacity } from '../looks.ts';
import { numbered } from '../names.ts';
import { refuseFile, stemOf } from '../sources.ts';
import { CustomTypes } from './custom-types.ts';
import { ExtraTraits } from './extras.ts';
import { MAP, type TiledProperty } from './format.ts';
import { anchorOf, middleOf } from './geometry.ts';
import { layersOf, type MapLayer } from './layers.ts';
import { LinkedFiles, type Template } from './linked-files.ts';
import { type ObjectLook, ObjectLooks, PLAIN_OPACITY } from './object-looks.ts';
import { type MapFile, type MapObject, objectsOf, wholeObject, type WholeObject } from './objects.ts';
import { typeOf } from './properties.ts';
import { type PropertyHolder, PropertyTraits } from './property-traits.ts';
import { readTiled } from './read-tiled.ts';
import { Scenery } from './scenery.ts';

type Traits = Record<string, JsonObject>;

export const TILED: Format = { name: 'tiled', read: importTiled, hasEntities: true };

/** An entity for each object and each layer that is drawn. Classes become traits and configs, and templates become configs. */
function importTiled(draft: Draft, path: string, bytes: Uint8Array): void {
  const map = readTiled(path, bytes, 'a Tiled map', MAP);
  if (!(map.tilewidth > 0 && map.tileheight > 0)) refuseFile(path, "The map's tiles have no size.");
  if (map.orientation === 'oblique') draft.leftOut.add('The skew of oblique maps', stemOf(path));
  draft.spare('TileLayer', 'Sprite', 'Clips', 'Animation', 'Shape', 'Text');
  // An object's place in the drawing order shifts whenever another is added or moved.
  draft.derived.add('Appearance.layer');
  const files = new LinkedFiles(draft);
  const file = { path, map, files, types: new CustomTypes(draft), findTile: files.tilesOf(map.tilesets, path) };
  new TiledImport(draft, file, layersOf(draft, path, map)).run();
}

class TiledImport {
  private readonly extras: ExtraTraits;
  private readonly looks: ObjectLooks;
  private readonly properties: PropertyTraits;
  private readonly objectsByLayer: readonly MapObject[][];
  private readonly objects: readonly MapObject[];
  private readonly numbers: ReadonlySet<number | undefined>;
  private readonly configs = new Map<string | Template, { name: string; looks?: Traits }>();
  private readonly mapId: string;

  constructor(
    private readonly draft: Draft,
    private readonly file: MapFile,
    private readonly layers: readonly MapLayer[],
  ) {
    const { types, map } = file;
    this.mapId = `${draft.stem}-map`;
    this.extras = new ExtraTraits(draft);
    this.objectsByLayer = layers.map((layer) => objectsOf(file, layer));
    const objects = (this.objects = this.objectsByLayer.flat());
    this.looks = new ObjectLooks(draft, file, this.extras, objects);
    this.numbers = new Set(objects.map(({ object }) => object.id));
    const templates = [...new Set(objects.flatMap(({ template }) => template ?? []))];
    const wholeTemplates = templates.map(({ object, tile }) => wholeObject(types, object, tile));
    const classes = [...new Set(objects.map(({ className }) => className))].map((type) =>
      wholeObject(types, { type, properties: [] }),
    );
    const others = [this.holder('map', map), ...layers.map(({ layer }) => this.holder('layer', layer))];
    const holders = [...wholeTemplates, ...objects, ...classes, ...others];
    if (!types.given && holders.some(({ properties }) => properties.some(({ propertytype }) => propertytype))) {
      draft.leftOut.add("The defaults of custom types, which are in the map's .tiled-project file.");
    }
    this.properties = new PropertyTraits(draft, holders, (number) => this.find(number));
    templates.forEach((template, index) => this.defineTemplate(template, wholeTemplates[index]!));
  }

  run(): void {
    const { draft, layers, objectsByLayer } = this;
    const { stem } = draft;
    const scenery = new Scenery(draft, this.file, layers);
    const drawn = layers.map((layer) => scenery.of(layer));
    // The first object is on layer 0, so that what a project adds stands over the ground.
    const firstObjects = [...objectsByLayer, [undefined]].findIndex((objects) => objects.length > 0);
    let order = -drawn.slice(0, firstObjects).filter(Boolean).length;
    const parts = new Map<string, Traits>();
    const background = scenery.background();
    if (background) parts.set('background', { Name: { value: 'Background' }, ...onLayer(background, order - 1) });
    const orders: number[] = [];
    layers.forEach((within, index) => {
      const { key, layer, visible } = within;
      const look = drawn[index] && onLayer(drawn[index], order++);
      const traits = { ...look, ...this.properties.valuesOf(this.holder('layer', layer)) };
      if (Object.keys(traits).length > 0)
        parts.set(key, { Name: { value: layer.name }, ...traits, ...this.hiding(!visible) });
      objectsByLayer[index]!.forEach(() => orders.push(order++));
    });
    this.addMap(parts);
    this.addObjects(orders);
    draft.mayHaveMade = ({ id = '' }) => id.startsWith(`${stem}-`) && /^x?\d+$/.test(id.slice(stem.length + 1));
  }

  private addMap(parts: ReadonlyMap<string, Traits>): void {
    const { draft, mapId } = this;
    const { world } = draft.settings;
    const values = this.properties.valuesOf(this.holder('map', this.file.map));
    if (!world && parts.size + Object.keys(values).length === 0) {
      if (this.objects.length === 0) draft.notes.add('Maps from which nothing came in', draft.stem);
      return;
    }
    const Transform: JsonObject = world ? { x: world.x, y: world.y } : {};
    draft.putScenery(mapId, { Name: { value: draft.stem }, Transform, ...values });
    for (const [key, traits] of parts)
      draft.putScenery(`${draft.stem}-${key}`, { ...traits, ChildOf: { target: mapId } });
  }

  /** `orders` are the objects' places in the drawing order. */
  private addObjects(orders: readonly number[]): void {
    const { draft } = this;
    const ids = new Set<string>();
    const entities = this.objects.map((found, index) => {
      const { object, template, className, within } = found;
      // Maps from before Tiled 0.11 give objects no number.
      const id = object.id && !ids.has(this.idOf(object.id)) ? this.idOf(object.id) : `${draft.stem}-x${index}`;
      ids.add(id);
      const config = template ? this.configs.get(template) : this.classConfig(className);
      const look = this.looks.lookOf(found, template?.path, within);
      const looks = this.inPlaceOf(config?.looks, onLayer(this.placed(found, look), orders[index]!));
      const traits = {
        ...nameOf(found),
        ...looks,
        ...this.properties.valuesOf(found),
        ...(within.layer.name && { [this.extras.nameOf('MapLayer')]: { name: within.layer.name } }),
        ...this.hiding(!within.visible || object.visible === false),
        ...(draft.settings.world && { ChildOf: { target: this.mapId } }),
      };
      return { id, config: config?.name, traits, former: { ...look.former, layer: index } };
    });
    const byNumber = new Intl.Collator('en', { numeric: true }).compare;
    for (const { id, config, traits, former } of entities.sort((a, b) => byNumber(a.id, b.id))) {
      draft.putEntity(id, config, traits, former);
    }
  }

  private placed(found: MapObject, { traits, centre }: ObjectLook): Traits {
    const { object, within } = found;
    const anchor = anchorOf(this.file.map, object);
    const radians = ((object.rotation ?? 0) * Math.PI) / 180;
    const middle = middleOf({ x: anchor.x + within.offset.x, y: anchor.y + within.offset.y }, centre, radians);
    return { Transform: { ...middle, ...turnOf(found) }, ...traits };
  }

  /** What a template turns, flips or shows, an instance may have to take back. */
  private inPlaceOf(inherited: Traits | undefined, looks: Traits): Record<string, JsonObject | null> {
    const takenBack = mapValues(inherited ?? {}, (values, trait) => {
      const spec = own(traitsOf(this.draft.project), trait);
      const given = own(looks, trait);
      if (!given || !spec) return given ?? null;
      return { ...given, ...mapValues(values, (_, field) => given[field] ?? defaultsOf(spec)[field]!) };
    });
    return { ...looks, ...takenBack };
  }

  private hiding(isHidden: boolean): Traits {
    if (!isHidden) return {};
    const name = this.extras.nameOf('Hidden');
    this.draft.notes.add(`Hidden layers and objects are transparent, and have the trait ${name}.`);
    return { [name]: {} };
  }

  private holder(kind: 'map' | 'layer', stated: { class: string; properties: TiledProperty[] }): PropertyHolder {
    return { ...wholeObject(this.file.types, { type: stated.class, properties: stated.properties }), kind };
  }

  private idOf(number: number): string {
    return `${this.draft.stem}-${number}`;
  }

  private classConfig(name: string): { name: string; looks?: Traits } | undefined {
    if (name === '' || this.configs.has(name)) return this.configs.get(name);
    const { tilewidth: width, tileheight: height } = this.file.map;
    const defaults = this.file.types.defaultsOf(name).filter((property) => typeOf(property) !== 'class');
    const look = {
      shape: 'rectangle',
      color: withOpacity(this.looks.colorOfKind(name), PLAIN_OPACITY.area),
      width,
      height,
    };
    const values = this.properties.valuesOf({ className: name, properties: defaults });
    const looks = this.tileLookOf(name);
    const former = looks && { ...look, sprite: undefined };
    this.draft.putConfig(name, { traits: { Transform: {}, Appearance: look, ...looks, ...values } }, former);
    return this.configs.set(name, { name, looks }).get(name);
  }

  /** A class whose objects all show tiles looks like the oldest of them, so that what is made from its config does too. */
  private tileLookOf(className: string): Traits | undefined {
    const objects = this.objects.filter((each) => each.className === className);
    if (objects.length === 0 || objects.some(({ tile, template }) => !tile?.cut || template)) return undefined;
    const oldest = objects.reduce((one, other) => ((other.object.id ?? 0) < (one.object.id ?? 0) ? other : one));
    return this.looks.lookOf(oldest, undefined).traits;
  }

  private defineTemplate(template: Template, whole: WholeObject): void {
    const parent = this.classConfig(whole.className);
    const stem = stemOf(template.path);
    const isTaken = (name: string) =>
      this.objects.some(({ className }) => className === name) ||
      [...this.configs.values()].some((one) => one.name === name);
    const name = isTaken(stem) ? numbered(`${stem} template`, ' ', (name) => !isTaken(name)) : stem;
    const look = this.looks.lookOf(whole, template.path);
    const looks = { Transform: turnOf(whole), ...look.traits };
    const traits = { ...nameOf(whole), ...looks, ...this.properties.valuesOf(whole) };
    this.draft.putConfig(name, { ...(parent && { extends: [parent.name] }), traits }, look.former);
    this.configs.set(template, { name, looks });
  }

  private find(number: number): Json {
    if (this.numbers.has(number)) return this.idOf(number);
    this.draft.leftOut.add('References to objects that are not in the map', number);
    return null;
  }
}

const onLayer = (traits: Traits, layer: number): Traits => ({
  ...traits,
  Appearance: { ...traits.Appearance, layer: layer + 0 },
});

function nameOf({ object, tile }: WholeObject): Traits {
  const value = object.name || tile?.name;
  return value ? { Name: { value } } : {};
}

function turnOf({ object: { rotation }, tile }: WholeObject): JsonObject {
  return {
    ...(rotation ? { rotation: tidy((rotation * Math.PI) / 180) } : {}),
    ...(tile?.flips.includes('h') && { scaleX: -1 }),
    ...(tile?.flips.includes('v') && { scaleY: -1 }),
  };
}
