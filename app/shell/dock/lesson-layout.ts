// Arranges the panels for each step of a lesson, and gives the user's layout back afterwards.
import type { AddPanelPositionOptions, DockviewApi, DockviewGroupPanel, IDockviewPanel } from 'dockview-react';
import { forgetFraming } from '../../panels/viewport/camera-store.ts';
import { type OpenLesson, useLesson } from '../../state/lessons/lesson.ts';
import { lineNear } from '../../state/lessons/show-me.ts';
import { panelsOf } from '../../state/lessons/step-panels.ts';
import { useLibrary } from '../../state/library/library.ts';
import { openCode, showPanel } from '../../state/ui/navigation.ts';
import { type PanelId, PANELS } from '../../state/ui/panels.ts';
import { panelOptions } from './panel-options.ts';

const WIDTHS = { lessons: 320, centre: 640, leastRight: 310, mostRight: 560 };
/** Shares of the dock's height. */
const HEIGHTS = { lessons: 0.66, tallLessons: 0.8, bottom: 0.34, lowBottom: 0.18, tallBottom: 0.53, viewport: 0.42 };

/** Whatever the last lesson left in front, each starts from these. */
const FIRST_PANELS = ['entities', 'inspector', 'timeline'] as const;

interface Layouts {
  /** Makes the usual layout. */
  arrange(dock: DockviewApi): void;
  /** Brings back the user's. Returns whether there is one. */
  restore(dock: DockviewApi): boolean;
}

let stopFollowing: (() => void) | undefined;
let followed: DockviewApi | undefined;
/** Whether the layout is a lesson's. */
let borrowed = false;

export function showLessons(dock: DockviewApi, layouts: Layouts): void {
  const isNew = dock !== followed || !dock.getPanel('lessons');
  if (dock !== followed) follow(dock, layouts);
  if (dock.hasMaximizedGroup()) dock.exitMaximizedGroup();
  openLessons(dock);
  const { open } = useLesson.getState();
  if (open && isNew) arrangeStep(dock, open);
}

function follow(dock: DockviewApi, { arrange, restore }: Layouts): void {
  function followLibrary() {
    const inLesson = useLibrary.getState().current?.kind === 'lesson';
    if (inLesson === borrowed) return;
    borrowed = inLesson;
    const wasMarking = dock.getPanel('class')?.api.isVisible;
    dock.clear();
    if (inLesson || !restore(dock)) arrange(dock);
    if (inLesson) openLessons(dock);
    else if (wasMarking) showPanel('class');
  }
  stopFollowing?.();
  followed = dock;
  const listeners = [
    useLibrary.subscribe(followLibrary),
    useLesson.subscribe(({ open }, { open: before }) => {
      if (!open || (open.visit === before?.visit && open.step === before.step)) return;
      if (open.visit !== before?.visit) FIRST_PANELS.forEach(showPanel);
      arrangeStep(dock, open);
    }),
  ];
  stopFollowing = () => listeners.forEach((stop) => stop());
  followLibrary();
}

/** Opens a panel anew, since Dockview's own way to move one would add to the first load. */
function place(dock: DockviewApi, id: PanelId, position: AddPanelPositionOptions): IDockviewPanel {
  dock.getPanel(id)?.api.close();
  return dock.addPanel({ ...panelOptions(id), position });
}

/** Lessons open above the left area, since their steps use the panels there. */
function openLessons(dock: DockviewApi): void {
  const open = dock.getPanel('lessons');
  if (open) {
    if (!open.api.isVisible) open.api.setActive();
    return;
  }
  const lists = dock.panels.find(({ id }) => PANELS[id as PanelId].area === 'left');
  const right = dock.getPanel('inspector')?.group;
  const width = right?.width;
  const { group } = place(
    dock,
    'lessons',
    lists ? { direction: 'above', referencePanel: lists } : { direction: 'left' },
  );
  group.api.setSize({ width: WIDTHS.lessons, height: dock.height * HEIGHTS.lessons });
  right?.api.setSize({ width });
}

/**
 * The panel that the step works in has the centre. The viewport then stands above the inspector, and any third panel
 * goes below. What the learner has closed or moved meanwhile is left as it is, unless the step names it.
 */
function arrangeStep(dock: DockviewApi, { kit, step }: OpenLesson): void {
  const { centre, others, line, usesLists } = panelsOf(kit.lesson.steps[step]!);
  const groupOf = (id: PanelId) => dock.getPanel(id)?.group;
  const middle = groupOf('sheet') ?? groupOf('code');
  const bottom = groupOf('timeline');
  const right = groupOf('inspector');
  const move = (id: PanelId, group: DockviewGroupPanel | undefined, index?: number) => {
    if (group && groupOf(id) !== group) place(dock, id, { referenceGroup: group, index });
  };
  const below = centre.slice(1, -1);
  const isAside = centre.length > 1;

  for (const id of centre) if (!dock.getPanel(id)) showPanel(id);
  const viewportMoves = isAside === (groupOf('viewport') === middle);
  for (const { id } of dock.panels) {
    const panel = id as PanelId;
    if (panel !== 'viewport' && PANELS[panel].area === 'centre') move(panel, below.includes(panel) ? bottom : middle);
  }
  if (!isAside) move('viewport', middle, 0);
  else if (viewportMoves && right) place(dock, 'viewport', { referenceGroup: right, direction: 'above' });
  [...others, ...centre].forEach(showPanel);
  if (line) openCode({ ...lineNear(line.file, line.near), quietly: true });

  const { width, height } = dock;
  const namesBottom = others.some((id) => PANELS[id].area === 'bottom');
  const bottomShare = below.length > 0 ? 'tallBottom' : isAside && !namesBottom ? 'lowBottom' : 'bottom';
  const spare = isAside ? width - WIDTHS.lessons - WIDTHS.centre : width * 0.2;
  right?.api.setSize({ width: Math.min(WIDTHS.mostRight, Math.max(WIDTHS.leastRight, spare)) });
  bottom?.api.setSize({ height: height * HEIGHTS[bottomShare] });
  if (isAside) groupOf('viewport')?.api.setSize({ height: height * HEIGHTS.viewport });
  const share = usesLists ? HEIGHTS.lessons : HEIGHTS.tallLessons;
  groupOf('lessons')?.api.setSize({ width: WIDTHS.lessons, height: height * share });
  if (viewportMoves) forgetFraming();
}
