import type { Fields } from '../../core/field.ts';
import type { Json, JsonObject } from '../../core/json.ts';
import { groupBy } from '../../project/group-by.ts';
import type { Draft } from '../draft.ts';
import { colorFor, tidy, withOpacity } from '../looks.ts';
import { numbered } from '../names.ts';
import { refuseFile, stemOf } from '../sources.ts';
import { CustomTypes } from './custom-types.ts';
import { MAP, type TiledMap, type TiledProperty } from './format.ts';
import { anchorOf, boxOf, middleOf } from './geometry.ts';
import { readTiled, type Template } from './linked-files.ts';
import { type MapObject, objectsOf, wholeObject, type WholeObject } from './objects.ts';
import { colorOf, fieldsFor, membersOf, typeOf, valuesFor } from './properties.ts';

type Traits = Map<string, JsonObject>;

/** Tiled draws areas as outlines, and a missing image would hide all that lies behind it. */
const OPACITY = { area: 0.45, missingImage: 0.7, hidden: 0.3 };

const POINTS: Fields = { points: { type: 'list', of: { type: 'struct', fields: { x: 'f32', y: 'f32' } } } };
/** Traits for what Tiled knows of an object and Appearance does not. Each is made if an object needs it. */
const EXTRAS = {
  Polygon: POINTS,
  Polyline: POINTS,
  Text: { value: 'string' },
  Hidden: {},
  MapLayer: { name: 'string' },
} satisfies Record<string, Fields>;

/** An entity for each object. Classes become traits and configs, and templates become configs. */
export function importTiled(draft: Draft, path: string, bytes: Uint8Array): void {
  const map = readTiled(path, bytes, 'a Tiled map', MAP);
  if (!(map.tilewidth > 0 && map.tileheight > 0)) refuseFile(path, "The map's tiles have no size.");
  if (map.orientation === 'oblique') draft.leftOut.add('The skew of oblique maps', stemOf(path));
  const types = new CustomTypes(draft);
  const objects = objectsOf(draft, path, map, types);
  if (!types.given && objects.some(({ properties }) => properties.some(({ propertytype }) => propertytype))) {
    draft.leftOut.add("The defaults of custom types, which are in the map's .tiled-project file.");
  }
  if (objects.length === 0) draft.notes.add('Maps that hold no objects', stemOf(path));
  // An object's place in the drawing order shifts whenever another is added or moved.
  draft.derived.add('Appearance.layer');
  new TiledImport(draft, map, objects, types).run();
}

class TiledImport {
  /** By the name in Tiled. */
  private readonly traits = new Map<string, { name: string; fields: Fields }>();
  private readonly extras = new Map<string, string>();
  private readonly configs = new Map<string | Template, { name: string; transform?: JsonObject }>();
  private readonly numbers: ReadonlySet<number | undefined>;

  constructor(
    private readonly draft: Draft,
    private readonly map: TiledMap,
    private readonly objects: readonly MapObject[],
    private readonly types: CustomTypes,
  ) {
    this.numbers = new Set(objects.map(({ object }) => object.id));
  }

  run(): void {
    const { draft, objects } = this;
    const { stem } = draft;
    const templates = [...new Set(objects.flatMap(({ template }) => template ?? []))];
    const wholeTemplates = templates.map(({ object, tile }) => wholeObject(this.types, object, tile));
    const classes = [...new Set(objects.map(({ className }) => className))].map((type) =>
      wholeObject(this.types, { type, properties: [] }, undefined),
    );
    this.defineTraits([...wholeTemplates, ...objects, ...classes]);
    templates.forEach((template, index) => this.defineTemplate(template, wholeTemplates[index]!));

    const ids = new Set<string>();
    const entities = objects.map((found, layer) => {
      // Maps from before Tiled 0.11 give objects no number.
      const id =
        found.object.id && !ids.has(this.idOf(found.object.id)) ? this.idOf(found.object.id) : `${stem}-x${layer}`;
      ids.add(id);
      const config = found.template ? this.configs.get(found.template) : this.classConfig(found.className);
      return { id, config: config?.name, traits: this.entityTraits(found, layer) };
    });
    const byNumber = new Intl.Collator('en', { numeric: true }).compare;
    for (const { id, config, traits } of entities.sort((a, b) => byNumber(a.id, b.id)))
      draft.putEntity(id, config, Object.fromEntries(traits));
    draft.mayHaveMade = ({ id = '' }) => id.startsWith(`${stem}-`) && /^x?\d+$/.test(id.slice(stem.length + 1));
  }

  private colorOf(kind: string): string {
    return this.types.colorOf(kind) ?? colorFor(kind);
  }

  private idOf(number: number): string {
    return `${this.draft.stem}-${number}`;
  }

  /** Properties by the trait that takes them: their object's class, or for one that is itself a class, its own name. */
  private grouped({ className, properties }: WholeObject): Map<string, TiledProperty[]> {
    const plain = properties.filter((property) => typeOf(property) !== 'class');
    const groups = new Map(
      className || plain.length > 0 ? [[className || `${this.draft.stem} properties`, plain]] : [],
    );
    for (const property of properties.filter((one) => !plain.includes(one))) {
      groups.set(property.name, [...(groups.get(property.name) ?? []), ...membersOf(property)]);
    }
    return groups;
  }

  private defineTraits(all: readonly WholeObject[]): void {
    const groups = all.flatMap((whole) => [...this.grouped(whole)]);
    for (const [name, found] of groupBy(groups, ([name]) => name)) {
      const properties = found.flatMap(([, properties]) => properties);
      const fields = fieldsFor(properties, (field) =>
        this.draft.notes.add('Properties whose type differs between objects, kept as text', field),
      );
      this.traits.set(name, { name: this.draft.defineTrait(name, fields), fields });
    }
  }

  private extra(name: keyof typeof EXTRAS): string {
    if (!this.extras.has(name)) this.extras.set(name, this.draft.defineTrait(name, EXTRAS[name]));
    return this.extras.get(name)!;
  }

  private classConfig(name: string): { name: string } | undefined {
    if (name === '' || this.configs.has(name)) return this.configs.get(name);
    const { tilewidth: width, tileheight: height } = this.map;
    const trait = this.traits.get(name)!;
    const defaults = this.types.defaultsOf(name).filter((property) => typeOf(property) !== 'class');
    const look = { shape: 'rectangle', color: withOpacity(this.colorOf(name), OPACITY.area), width, height };
    const values = valuesFor(defaults, trait.fields, () => null);
    this.draft.putConfig(name, { traits: { Transform: {}, Appearance: look, [trait.name]: values } });
    return this.configs.set(name, { name }).get(name);
  }

  private defineTemplate(template: Template, whole: WholeObject): void {
    const parent = this.classConfig(whole.className);
    const stem = stemOf(template.path);
    const isTaken = (name: string) =>
      this.objects.some(({ className }) => className === name) ||
      [...this.configs.values()].some((one) => one.name === name);
    const name = isTaken(stem) ? numbered(`${stem} template`, ' ', (name) => !isTaken(name)) : stem;
    const traits = this.traitsOf(whole, this.colorOf(whole.className || stem), 1);
    this.draft.putConfig(name, { ...(parent && { extends: [parent.name] }), traits: Object.fromEntries(traits) });
    this.configs.set(template, { name, transform: traits.get('Transform') });
  }

  private entityTraits(found: MapObject, layer: number): Traits {
    const { object, tile, template, className, offset } = found;
    const hidden = !found.visible || object.visible === false;
    const kind = className || (template && stemOf(template.path));
    const color = kind
      ? this.colorOf(kind)
      : tile
        ? colorFor(tile.id)
        : (colorOf(found.layer.color) ?? colorFor(found.layer.name));
    const traits = this.traitsOf(found, color, found.opacity * (object.opacity ?? 1) * (hidden ? OPACITY.hidden : 1));

    const anchor = anchorOf(this.map, object);
    const radians = ((object.rotation ?? 0) * Math.PI) / 180;
    const { centre } = boxOf(this.map, object, tile);
    const middle = middleOf({ x: anchor.x + offset.x, y: anchor.y + offset.y }, centre, radians);
    // What a template turns or flips, an instance may have to turn back.
    const inherited = template && this.configs.get(template)!.transform;
    const upright = Object.keys(inherited ?? {}).map((field) => [field, field === 'rotation' ? 0 : 1]);
    traits.set('Transform', { ...middle, ...Object.fromEntries(upright), ...traits.get('Transform') });
    traits.set('Appearance', { ...traits.get('Appearance'), layer });
    if (found.layer.name) traits.set(this.extra('MapLayer'), { name: found.layer.name });
    if (hidden) traits.set(this.extra('Hidden'), {});
    if (hidden) this.draft.notes.add(`Hidden objects are drawn faintly, and have the trait ${this.extra('Hidden')}.`);
    return traits;
  }

  /** All that does not depend on where the object stands. */
  private traitsOf(whole: WholeObject, color: string, opacity: number): Traits {
    const { object, tile } = whole;
    const { width, height, points } = boxOf(this.map, object, tile);
    const isPoint = !tile && !points && !object.width && !object.height;
    const fill = tile ? (tile.sprite ? 1 : OPACITY.missingImage) : isPoint ? 1 : OPACITY.area;
    const traits: Traits = new Map();
    const label = object.name || tile?.name;
    if (label) traits.set('Name', { value: label });
    traits.set('Transform', {
      ...(object.rotation ? { rotation: tidy((object.rotation * Math.PI) / 180) } : {}),
      ...(tile?.flipX && { scaleX: -1 }),
      ...(tile?.flipY && { scaleY: -1 }),
    });
    traits.set('Appearance', {
      shape: object.ellipse || isPoint ? 'circle' : 'rectangle',
      color: withOpacity(tile?.sprite ? '#ffffff' : color, opacity * fill),
      width,
      height,
      ...(tile?.sprite && { sprite: tile.sprite }),
    });
    if (points) {
      traits.set(this.extra(object.polygon ? 'Polygon' : 'Polyline'), { points: points.map(({ x, y }) => ({ x, y })) });
      this.draft.notes.add('A polygon or polyline is drawn as the box around it, and has its points in a trait.');
    }
    if (object.text) traits.set(this.extra('Text'), { value: object.text.text });
    for (const [name, properties] of this.grouped(whole)) {
      const trait = this.traits.get(name)!;
      traits.set(trait.name, valuesFor(properties, trait.fields, this.find));
    }
    return traits;
  }

  private readonly find = (number: number): Json => {
    if (this.numbers.has(number)) return this.idOf(number);
    this.draft.leftOut.add('References to objects that are not in the map', number);
    return null;
  };
}
