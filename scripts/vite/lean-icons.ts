import type { Plugin } from 'vite';

/** Each stroke of an icon has a random key, which does not compress. React needs none, since an icon never changes. */
export function leanIcons(): Plugin {
  return {
    name: 'lean-icons',
    apply: 'build',
    transform: {
      filter: { id: /lucide-react\/dist\/esm\/icons\// },
      handler: (code) => code.replace(/\bkey: "\w+"/g, ''),
    },
  };
}
