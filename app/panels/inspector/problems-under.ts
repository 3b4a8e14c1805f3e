import type { Path } from '../../../engine/core/errors.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { findProblems } from '../../../engine/project/check/problems.ts';
import { startsWith } from '../../../engine/project/edits/paths.ts';
import { type ShownProblem, withFixes } from '../../state/project/problems.ts';

/** Returns a look-up for the problems that lie exactly at a path below `root`. */
export function problemsUnder(document: ProjectDocument, root: Path): (path: Path) => ShownProblem[] {
  const problems = findProblems(document).filter(({ path = [] }) => startsWith(path, root));
  return (below) =>
    problems
      .filter(({ path = [] }) => path.length === root.length + below.length && startsWith(path, [...root, ...below]))
      .map(withFixes);
}
