import type { Destination, LessonStep } from '../../../engine/lessons/format.ts';
import { type PanelId, PANELS } from '../ui/panels.ts';

/** What a step has on the screen as it starts. */
export interface StepPanels {
  /** Those of the centre, of which the first has its place and the others stand beside it. The viewport is always one. */
  readonly centre: readonly PanelId[];
  readonly others: readonly PanelId[];
  /** The line of code that it is about. */
  readonly line?: Destination & { readonly file: string };
  /** Whether it uses the lists under the lesson. */
  readonly usesLists: boolean;
}

export function panelsOf({ panels = [], checks }: LessonStep): StepPanels {
  const destinations = checks.flatMap(({ at, role }) => (at && role !== 'given' ? at : []));
  const line = destinations.find((at): at is Destination & { file: string } => at.file !== undefined);
  const pointedAt = destinations.flatMap(({ panel }) => panel ?? []);
  const inCentre = (id: PanelId) => PANELS[id].area === 'centre';
  const wanted = [...(line ? (['code'] as const) : []), ...panels, ...pointedAt].filter(inCentre);
  return {
    centre: [...new Set<PanelId>([...wanted.filter((id) => id !== 'viewport'), 'viewport'])],
    others: panels.filter((id) => !inCentre(id)),
    line,
    usesLists: [...panels, ...pointedAt].some((id) => PANELS[id].area === 'left'),
  };
}
