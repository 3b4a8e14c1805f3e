import { existsSync } from 'node:fs';
import type { Plugin } from 'vite';

interface Made {
  readonly value: unknown;
  /** The files that `value` was made from. The dev server makes it again when one changes. */
  readonly sources: readonly string[];
}

/** Serves `virtual:NAME`, a module whose default export is JSON. */
export function virtualModule(name: string, make: () => Made | Promise<Made>): Plugin {
  const id = `virtual:${name}`;
  const resolved = `\0${id}`;
  return {
    name,
    resolveId: (source) => (source === id ? resolved : undefined),
    async load(source) {
      if (source !== resolved) return;
      const { value, sources } = await make();
      for (const file of sources) {
        if (!file.includes('/node_modules/') && existsSync(file)) this.addWatchFile(file);
      }
      return `export default ${JSON.stringify(value)};`;
    },
  };
}
