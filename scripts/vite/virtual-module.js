import { existsSync } from 'node:fs';

/**
 * `sources` are the files that `value` was made from. The dev server makes it again when one changes.
 * @typedef {{ value: unknown, sources: readonly string[] }} Made
 */

/**
 * Serves `virtual:NAME`, a module whose default export is JSON.
 * @param {string} name
 * @param {() => Made | Promise<Made>} make
 * @returns {import('vite').Plugin}
 */
export function virtualModule(name, make) {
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
