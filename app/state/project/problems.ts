import { useMemo } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { findProblems, type Problem } from '../../../engine/project/check/problems.ts';
import { applyRemedy, remedyLabel } from '../../../engine/project/edits/remedies.ts';
import { subjectAt } from '../ui/navigation.ts';
import { notifyFaults } from '../ui/notices.ts';
import { editDocument, useProject, viewOf } from './project.ts';
import type { Subject } from '../entities/selection.ts';

/** A problem as a form or a list shows it. */
export interface ShownProblem {
  readonly message: string;
  readonly fixes?: readonly { readonly label: string; run(): void }[];
}

/** For a problem of the open scene. */
export function withFixes({ message, path = [], remedies = [] }: Problem): ShownProblem {
  const fixes = remedies.map((remedy) => {
    const label = remedyLabel(remedy);
    return { label, run: () => notifyFaults(editDocument(label, (document) => applyRemedy(document, path, remedy))) };
  });
  return { message, fixes };
}

/** The names of the subjects of these kinds that have a problem. */
export function useTroubled(...kinds: readonly Subject['kind'][]): ReadonlySet<string> {
  const names = useProject(
    useShallow((project) => {
      const document = viewOf(project);
      const subjects = findProblems(document).flatMap(({ path }) => subjectAt(document, path ?? []) ?? []);
      return subjects.filter(({ kind }) => kinds.includes(kind)).map(({ name }) => name);
    }),
  );
  return useMemo(() => new Set(names), [names]);
}
