import * as z from 'zod/mini';
import BUILT_INS from '../../../engine/core/built-ins.ts';
import { preference } from '../../state/preference.ts';
import { useProject } from '../../state/project/project.ts';
import { assignSlots, builtInShade, type Shade, shadeAt } from './trait-shades.ts';

const MOST_PROJECTS = 20;
const GREY: Shade = { hue: 0, lift: 0, strength: 0 };

const slotsShape = z.array(z.tuple([z.string(), z.int().check(z.nonnegative())]));
/** By project name, the latest first. */
const stored = preference('trait-colors', 1, z.array(z.tuple([z.string(), slotsShape])));

let known: { readonly sources: readonly unknown[]; readonly slots: ReadonlyMap<string, number> } | undefined;

/** A CSS colour that sets a name apart from the project's others, and is legible as text in either theme. */
export function traitColor(name: string): string {
  const { hue, lift, strength } = shadeOf(name);
  return `oklch(calc(var(--trait-lightness) + ${lift} * var(--trait-lift)) calc(var(--trait-chroma) * ${strength}) ${hue})`;
}

/** For a canvas, which knows no CSS variables. */
export function traitColorOnDark(name: string): string {
  const { hue, lift, strength } = shadeOf(name);
  return `oklch(${0.8 + lift} ${0.115 * strength} ${hue})`;
}

function shadeOf(name: string): Shade {
  const slot = currentSlots().get(name);
  const { hue, reserved } = BUILT_INS.get(name) ?? {};
  if (slot !== undefined && !reserved) return shadeAt(slot);
  return hue === undefined ? GREY : builtInShade(hue, reserved);
}

function currentSlots(): ReadonlyMap<string, number> {
  const { opening, snapshot, standIn } = useProject.getState();
  const { name = '', traits, flags, resources, events } = standIn ?? snapshot.document;
  const world = standIn ? 'game' : opening;
  const sources = [world, name, traits, flags, resources, events];
  if (known?.sources.every((source, index) => source === sources[index])) return known.slots;

  const projects = stored.read() ?? [];
  const before = known?.sources[0] === world ? known.slots : new Map(new Map(projects).get(name));
  const names = [...Object.keys(traits ?? {}), ...(flags ?? []), ...Object.keys({ ...resources, ...events })];
  known = { sources, slots: assignSlots(names, before) };
  stored.write([[name, [...known.slots]], ...projects.filter(([other]) => other !== name).slice(0, MOST_PROJECTS - 1)]);
  return known.slots;
}
