import type { Catalogue } from '../../debug/query/compile.ts';
import { cached } from '../cached.ts';
import type { ProjectDocument } from '../document.ts';
import { lineageOf } from '../inheritance.ts';
import { idsOf } from '../members.ts';

/** The names of a project that a query may use. */
export const catalogueOf = cached((document: ProjectDocument): Catalogue => ({
  configs: new Map(Object.keys(document.configs ?? {}).map((name) => [name, lineageOf(document, name)])),
  ids: idsOf(document),
}));
