import type { Plugin } from 'vite';

/**
 * The first load writes zips, since that must work when the server is gone. fflate is one module, and so would bring along
 * all that any later part uses of it. This gives the writer a copy of its own.
 */
export function leanFflate(): Plugin {
  return {
    name: 'lean-fflate',
    apply: 'build',
    enforce: 'pre',
    resolveId: {
      filter: { id: /^fflate$/ },
      async handler(source, importer) {
        if (!importer?.endsWith('/app/storage/write-zip.ts')) return undefined;
        const found = await this.resolve(source, importer);
        return found && { ...found, id: `${found.id}?writer` };
      },
    },
  };
}
