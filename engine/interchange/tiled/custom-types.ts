import type { Draft } from '../draft.ts';
import { baseName, resolvePath, type SourceFiles } from '../sources.ts';
import { CUSTOM_TYPES, type CustomType, type TiledProperty } from './format.ts';
import { readTiled } from './read-tiled.ts';
import { colorOf, mergeProperties, typeOf } from './properties.ts';

const isTiledProject = (path: string) => /\.tiled-project$/i.test(path);

/** A file's path, and for a map or a world that of its Tiled project, which is in its folder or one a little above. */
export function withTiledProject(file: string, beside: SourceFiles['beside']): string[] {
  for (const up of /\.(tmx|tmj|world)$/i.test(file) ? ['', '../', '../../'] : []) {
    const name = beside(resolvePath(file, up + baseName(file)))
      .sort()
      .find(isTiledProject);
    if (name) return [file, resolvePath(file, up + name)];
  }
  return [file];
}

/** The classes and enums of a Tiled project. A map holds only the values that differ from their defaults. */
export class CustomTypes {
  readonly given: boolean;
  private readonly byName: ReadonlyMap<string | undefined, CustomType>;

  constructor({ sources }: Draft) {
    const path = sources.paths.find(isTiledProject);
    const project = path && readTiled(path, sources.read(path)!, 'a Tiled project', CUSTOM_TYPES);
    this.given = path !== undefined;
    this.byName = new Map(project ? project.propertyTypes.map((type) => [type.name, type]) : []);
  }

  colorOf(className: string): string | undefined {
    return colorOf(this.byName.get(className)?.color ?? '');
  }

  /** `outer` are the classes that this one is a member of, so that a class that holds itself comes to an end. */
  defaultsOf(className: string | undefined, outer: readonly unknown[] = []): TiledProperty[] {
    const members = outer.includes(className) ? [] : (this.byName.get(className)?.members ?? []);
    return members.map(({ propertyType, ...member }) =>
      this.complete({ ...member, propertytype: propertyType }, [...outer, className]),
    );
  }

  /** With the members that it leaves out, or the values of its enum. */
  complete(property: TiledProperty, outer: readonly unknown[] = []): TiledProperty {
    const type = this.byName.get(property.propertytype);
    if (!type) return property;
    if (typeOf(property) !== 'class') return type.valuesAsFlags ? property : { ...property, choices: type.values };
    const defaults = { ...property, type: 'class', value: this.defaultsOf(type.name, outer) };
    return mergeProperties([defaults], [property])[0] ?? property;
  }
}
