import type { Path } from '../core/errors.ts';
import type { ProjectDocument } from '../project/document.ts';
import { getAt, setAt } from '../project/edits/paths.ts';
import type { LessonAction } from './format.ts';

/** Turns each step into a list, which names an item by its id or its text, into an index: the end if there is none. */
export function pathIn(document: ProjectDocument, steps: readonly string[]): Path {
  return steps.reduce<Path>((path, step) => {
    const list = getAt(document, path);
    if (!Array.isArray(list)) return [...path, step];
    const index = list.findIndex((item) => item === step || getAt(item, ['id']) === step);
    return [...path, index < 0 ? list.length : index];
  }, []);
}

/** The document once an action is done. Most leave it alone. */
export function applied(document: ProjectDocument, action: LessonAction): ProjectDocument {
  if (action.do !== 'set' && action.do !== 'unset') return document;
  return setAt(document, pathIn(document, action.path), action.do === 'set' ? action.value : undefined);
}
