import * as z from 'zod/mini';
import { FORMAT_VERSION } from '../document.ts';
import { LIMITS } from '../limits.ts';

type Schema = z.ZodMiniType;

interface Parts {
  /** An object whose keys are users' names. */
  named(value: Schema): Schema;
  field: Schema;
}

function about<T extends Schema>(description: string, schema: T): T {
  z.globalRegistry.add(schema, { description });
  return schema;
}

export const maybe = (description: string, schema: Schema) => z.optional(about(description, schema));
const names = () => z.array(z.string());
const length = () => z.number().check(z.gte(0));

/** The form of `orrery.json`, short of what depends on a project's own names. Validation and the JSON Schema share it. */
export function documentShape({ named, field }: Parts) {
  const doc = maybe('Shown in the editor and in code completion.', z.string());
  const halted = maybe('Only boot systems see a halted entity until it is booted.', z.boolean());
  const data = { fields: maybe("Each field's type, by its name.", named(field)), doc };
  const recipe = {
    traits: maybe('Values by trait. null takes an inherited trait away.', named(z.nullable(named(z.unknown())))),
    flags: maybe('Flags to set or clear.', named(z.boolean())),
    children: maybe(
      'Entities that come with it, by name. null takes an inherited child away.',
      named(z.nullable(z.lazy((): Schema => child))),
    ),
  };
  const child = z.looseObject({ config: maybe('The config that the child inherits from.', z.string()), ...recipe });

  const trait = z.looseObject({
    ...data,
    requires: maybe('Traits that an entity with this one must have too.', names()),
    relation: maybe(
      'Makes this trait point at another entity, its `target`.',
      z.looseObject({ onTargetDespawn: maybe('What befalls the source.', z.enum(['remove', 'despawn'])) }),
    ),
    shared: maybe('Equal values are stored once, however many entities have them.', z.boolean()),
    debug: maybe("Shown in debug views in place of the values. {field} stands for that field's value.", z.string()),
  });

  const config = z.looseObject({ extends: maybe('Configs to inherit from. Later ones win.', names()), ...recipe, doc });

  const entity = z.looseObject({
    id: about('Any text that does not start with #. References name the entity by it.', z.string()),
    config: maybe('The config that it inherits from.', z.string()),
    ...recipe,
    halted,
  });

  const placed = (shape: string, sizes: Record<string, Schema> = {}) =>
    z.looseObject({ shape: z.literal(shape), x: z.optional(z.number()), y: z.optional(z.number()), ...sizes });

  const spawner = z.looseObject({
    id: z.string(),
    count: about('How many entities to make.', z.int().check(z.gte(0), z.lte(LIMITS.spawned))),
    configs: about('Weights by config. The count is divided exactly by them.', named(length())),
    placement: maybe(
      'Where the entities go. x and y are the centre.',
      z.discriminatedUnion('shape', [
        placed('point'),
        placed('circle', { radius: length() }),
        placed('ring', { radius: length(), innerRadius: z.optional(length()) }),
        placed('rectangle', { width: length(), height: length() }),
        placed('grid', { spacing: length(), columns: z.optional(z.int().check(z.gte(1))) }),
        placed('box', { z: z.optional(z.number()), width: length(), height: length(), depth: length() }),
        placed('sphere', { z: z.optional(z.number()), radius: length(), innerRadius: z.optional(length()) }),
        placed('ground', { z: z.optional(z.number()), width: length(), depth: length() }),
      ]),
    ),
    random: maybe('A range [least, most] for each "Trait.field".', named(z.array(z.number()).check(z.length(2)))),
    seededAs: maybe('The earlier names of its "id" and of its ranges, which still seed what it draws.', z.unknown()),
    halted,
  });

  const settings = z.looseObject({
    steadyHz: maybe('Steady steps in a second. 60 unless given.', z.number().check(z.gt(0), z.lte(LIMITS.steadyHz))),
    seed: maybe('The same seed gives the same world.', z.int()),
  });

  const scene = {
    entities: maybe('The entities that the world starts with.', z.array(entity)),
    spawners: maybe('Each makes many entities from configs.', z.array(spawner)),
  };

  const project = z.looseObject({
    orrery: about("The format's version.", z.literal(FORMAT_VERSION)),
    name: z.optional(z.string()),
    settings: z.optional(settings),
    flags: maybe('Bits that any entity can have set.', names()),
    traits: maybe('Named, typed data on an entity. With no fields, a tag.', named(trait)),
    resources: maybe('Typed data that the world has once.', named(z.looseObject(data))),
    events: maybe('Typed messages between systems.', named(z.looseObject(data))),
    configs: maybe('Recipes for entities.', named(config)),
    ...scene,
    scenes: maybe('Further scenes by name, which share all else with the main one.', named(z.looseObject(scene))),
    scripts: maybe('Paths of the scripts that list systems, in declaration order.', names()),
  });

  return { project, entity };
}
