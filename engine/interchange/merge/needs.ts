import { own } from '../../core/json.ts';
import type { Named, ProjectDocument, TraitSpec } from '../../project/document.ts';
import { defaultsOf, traitsOf } from '../../project/schema.ts';
import { type Body, type BodySection, familyOf, mapIds } from './brought.ts';

export type Need = readonly [section: BodySection, name: string];

/** The configs and entities that a config or an entity names. */
export function needsOf(body: Body, traits: Named<TraitSpec>): Need[] {
  const needs: Need[] = [];
  for (const member of familyOf(body)) {
    for (const name of member.extends ?? []) needs.push(['configs', name]);
    if (member.config !== undefined) needs.push(['configs', member.config]);
    for (const [trait, values] of Object.entries(member.traits ?? {})) {
      mapIds(own(traits, trait), values ?? {}, (id) => {
        // The id of a child starts with that of the entity that it comes with.
        id.split('/').forEach((_, index, steps) => needs.push(['entities', steps.slice(0, index + 1).join('/')]));
        return id;
      });
    }
  }
  return needs;
}

/** What is named by other than the configs and the entities on top: by defaults, spawners and other scenes. */
export function needsAround(project: ProjectDocument): Need[] {
  const scenes = Object.values(project.scenes ?? {});
  const definitions = [project.traits, project.resources, project.events].flatMap((specs) =>
    Object.values(specs ?? {}),
  );
  const spawners = [project, ...scenes].flatMap((scene) => scene.spawners ?? []);
  const elsewhere = scenes.flatMap(({ entities = [] }) =>
    entities.flatMap((entity) => needsOf(entity, traitsOf(project))),
  );
  return [
    ...definitions.flatMap((spec) => needsOf({ traits: { spec: defaultsOf(spec) } }, { spec })),
    ...spawners.flatMap(({ configs }) => Object.keys(configs).map((name): Need => ['configs', name])),
    ...elsewhere.filter(([section]) => section === 'configs'),
  ];
}

/** Whether a name stands in a script as a whole word. A comment counts too, which errs towards keeping. */
export function isNamedIn(text: string, name: string): boolean {
  const isLetter = (character = '') => /[\p{ID_Continue}$]/u.test(character);
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    if (!isLetter(text[at - 1]) && !isLetter(text[at + name.length])) return true;
  }
  return false;
}
