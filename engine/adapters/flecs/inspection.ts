import { type JsonObject, mapValues } from '../../core/json.ts';
import type { EntityRef } from '../../debug/entities.ts';
import type { Named } from '../../project/document.ts';
import type { WorldSchema } from '../../protocol/project-shapes.ts';
import type { Topics } from '../../protocol/table.ts';
import { termOf } from './paths.ts';
import type { FlecsEntity, Reader } from './reader.ts';
import { termsMet } from './terms.ts';
import { DISABLED, type HeldTrait, specOf, type FlecsTrait, valuesOf } from './traits.ts';

/** Each pair is a trait, and a world may have no end of them. So the schema has only those lately inspected. */
const MOST_MET = 300;

const exactTermOf = ({ first, second }: FlecsTrait) =>
  second ? `(${termOf(first)}, ${termOf(second)})` : termOf(first);

/** Entities and singletons in full, and the schema that they go by. */
export class Inspection {
  /** By entity, the relationships that were added in the editor, and wait for a target. */
  readonly drafts = new Map<EntityRef, readonly FlecsTrait[]>();
  private readonly met = new Map<string, FlecsTrait>();

  /** `onWiden` is told when the schema has gained a trait. */
  constructor(
    private readonly reader: Reader,
    private readonly onWiden: () => void,
  ) {}

  async traits(): Promise<ReadonlyMap<string, FlecsTrait>> {
    const { traits } = await this.reader.catalogue.read();
    const byName = new Map(traits.map((trait) => [trait.name, trait]));
    for (const [name, trait] of [...this.met].sort(([a], [b]) => a.localeCompare(b)))
      if (!byName.has(name)) byName.set(name, trait);
    return byName;
  }

  async schema(): Promise<WorldSchema> {
    const { singletons } = await this.reader.catalogue.read();
    const specsOf = (traits: Iterable<FlecsTrait>) =>
      Object.fromEntries([...traits].map((it) => [it.name, specOf(it)]));
    const traits = specsOf((await this.traits()).values());
    return { traits, flags: [DISABLED], resources: specsOf(singletons), configs: [] };
  }

  async entities(refs: readonly EntityRef[]): Promise<Topics['entities']['answer']> {
    const entities = await this.reader.entities(refs);
    return Promise.all(
      entities.map(async (entity) => (entity ? this.answerFor(entity, await this.switchedOff(entity)) : null)),
    );
  }

  async resources(): Promise<Named<JsonObject>> {
    const { singletons } = await this.reader.catalogue.read();
    const holders = await this.reader.atPaths(singletons.map(({ first }) => first));
    return this.valuesIn(holders.flatMap((holder) => holder?.parts.find(({ name }) => name === holder.path) ?? []));
  }

  partsOf({ ref, parts }: FlecsEntity): readonly HeldTrait[] {
    return [...parts, ...(this.drafts.get(ref) ?? [])];
  }

  private async switchedOff({ path, toggled }: FlecsEntity): Promise<string[]> {
    const met = await termsMet(this.reader.rest, path, toggled.map(exactTermOf));
    return toggled.filter((trait) => !met.has(exactTermOf(trait))).map(({ name }) => name);
  }

  private answerFor(entity: FlecsEntity, off: readonly string[]): Topics['entity']['answer'] {
    const { id, ref, flags, prefab: config, parts } = entity;
    this.meet(parts);
    const values = this.valuesIn(this.partsOf(entity));
    const sent = new Map(parts.map(({ name, sent }) => [name, sent]));
    const traits = mapValues(values, (fields, name) => sent.get(name) ?? fields);
    const identity = ref.startsWith('#') && !ref.includes('.') ? { handle: ref } : { handle: `#${id}`, id: ref };
    const marked = parts.filter(({ name, from }) => from !== undefined || off.includes(name));
    const held = Object.fromEntries(marked.map(({ name, from }) => [name, { from, off: off.includes(name) }]));
    return { held, view: { ...identity, ...(config !== undefined && { config }), flags, traits }, values };
  }

  private valuesIn(parts: readonly HeldTrait[]): Named<JsonObject> {
    return Object.fromEntries(parts.map((part) => [part.name, valuesOf(part, this.reader.refOf)]));
  }

  private meet(parts: readonly HeldTrait[]): void {
    const { met } = this;
    const widens = parts.some(({ name }) => !met.has(name));
    for (const { name, first, second, type } of parts) {
      met.delete(name);
      met.set(name, { name, first, second, type });
    }
    for (const name of [...met.keys()].slice(0, -MOST_MET)) met.delete(name);
    if (widens) this.onWiden();
  }
}
