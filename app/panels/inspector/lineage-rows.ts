import { own } from '../../../engine/core/json.ts';
import type { ConfigSpec, Named } from '../../../engine/project/document.ts';
import { lineageOf } from '../../../engine/project/inheritance.ts';

/** A config's ancestors in the order that they apply, each below its own bases, then itself and all its variants. */
export function lineageRows(configs: Named<ConfigSpec>, name: string) {
  const depths = new Map<string, number>();
  for (const ancestor of lineageOf({ configs }, name)) {
    const bases = own(configs, ancestor)?.extends ?? [];
    depths.set(ancestor, Math.max(-1, ...bases.map((base) => depths.get(base) ?? 0)) + 1);
  }
  const variants = new Map<string, string[]>();
  for (const [other, config] of Object.entries(configs)) {
    for (const base of config.extends ?? []) if (!variants.get(base)?.push(other)) variants.set(base, [other]);
  }
  const addVariants = (base: string) => {
    for (const variant of variants.get(base) ?? []) {
      if (depths.has(variant)) continue;
      depths.set(variant, depths.get(base)! + 1);
      addVariants(variant);
    }
  };
  addVariants(name);
  return [...depths].map(([name, depth]) => ({ name, depth }));
}
