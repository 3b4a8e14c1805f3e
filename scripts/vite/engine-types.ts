import type { Plugin } from 'vite';
import { libraryDeclarations } from '../declarations.js';
import { virtualModule } from './virtual-module.js';

/** Gives the code editor the same declarations that the package ships. */
export function engineTypes(): Plugin {
  return virtualModule('engine-types', () => {
    const { files, sources } = libraryDeclarations();
    return { value: files, sources };
  });
}
