import { Animation, Clips, Text } from '../../core/built-ins.ts';
import { describe, type Path } from '../../core/errors.ts';
import { fieldInside } from '../../core/field.ts';
import { type JsonObject, own } from '../../core/json.ts';
import { suggest } from '../../core/nearest.ts';
import { replaceTextNames } from '../../core/text-names.ts';
import { builtInSpecs, holderOf, writtenTraits } from '../built-ins.ts';
import { cached } from '../cached.ts';
import type { ProjectDocument } from '../document.ts';
import type { Fault } from '../fault.ts';
import type { Heir } from '../inheritance.ts';
import { memberAt } from '../members.ts';
import { structFor } from '../schema.ts';
import { writtenRecipes } from './written-recipes.ts';

/** The names in a Text's value that stand for nothing, in words. */
function unknownNames(document: ProjectDocument, text: string): string[] {
  const specs = { ...builtInSpecs(document), ...document.traits, ...document.resources };
  const messages: string[] = [];
  replaceTextNames(text, ({ path: [name = '', ...steps] }) => {
    const spec = own(specs, name);
    const start = `Text.value shows {${[name, ...steps].join('.')}}, but`;
    if (!spec) messages.push(`${start} there is no resource or trait ${name}.${suggest(name, Object.keys(specs))}`);
    else if (!fieldInside(structFor(spec), steps)) {
      const near = suggest(
        steps[0]!,
        Object.keys(structFor(spec).fields).filter((field) => field !== steps[0]),
      );
      messages.push(`${start} ${name} has no field ${steps.join('.')}.${near}`);
    }
    return undefined;
  });
  return messages;
}

function unknownClip(document: ProjectDocument, heir: Heir, child: readonly string[], name: string): string[] {
  const list = memberAt(document, heir, child)?.traits.get(Clips.name)?.list as JsonObject[] | undefined;
  const names = list?.map((clip) => String(clip.name ?? ''));
  if (!names || name === '' || names.includes(name)) return [];
  return [`Animation.clip is ${describe(name)}, but Clips has none of that name.${suggest(name, names)}`];
}

/** What will not be drawn as it was meant to, in one scene and the configs. It does not hold back Play. */
export const drawingWarnings = cached((document: ProjectDocument): readonly Fault[] => {
  const uses = (name: string) => !holderOf(name, document) && writtenTraits(document).has(name);
  const checksTexts = uses(Text.name);
  const checksClips = uses(Animation.name) && uses(Clips.name);
  if (!checksTexts && !checksClips) return [];
  const warnings: Fault[] = [];
  for (const { recipe, heir, root, steps } of writtenRecipes(document)) {
    const { traits } = recipe;
    const say = (messages: readonly string[], ...field: Path) =>
      warnings.push(...messages.map((message) => ({ message, path: [...root, ...steps, 'traits', ...field] })));
    const text = checksTexts && traits?.Text?.value;
    const clip = checksClips && traits?.Animation?.clip;
    const child = steps.filter((_, at) => at % 2 === 1).map(String);
    if (typeof text === 'string' && text.includes('{')) say(unknownNames(document, text), Text.name, 'value');
    if (typeof clip === 'string') say(unknownClip(document, heir, child, clip), Animation.name, 'clip');
  }
  return warnings;
});
