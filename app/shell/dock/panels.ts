import { lazy, type ComponentType } from 'react';
import type { Capability } from '../../../engine/host/protocol.ts';
import { ConfigsPanel } from '../../panels/configs/configs-panel.tsx';
import { ConsolePanel } from '../../panels/console/console-panel.tsx';
import { DebugViewPanel } from '../../panels/debug-view/debug-view-panel.tsx';
import { EntitiesPanel } from '../../panels/entities/entities-panel.tsx';
import { InspectorPanel } from '../../panels/inspector/inspector-panel.tsx';
import { ProblemsPanel } from '../../panels/problems/problems-panel.tsx';
import { TraitsPanel } from '../../panels/traits/traits-panel.tsx';
import { ViewportPanel } from '../../panels/viewport/viewport-panel.tsx';
// Not lazy: React holds a lazy component back for 300 ms, and "who wrote this?" must answer sooner.
import { WhyPanel } from '../../panels/why/why-panel.tsx';
import type { PanelId } from '../../state/navigation.ts';

const SystemsPanel = lazy(async () => ({
  default: (await import('../../panels/systems/systems-panel.tsx')).SystemsPanel,
}));
const CodePanel = lazy(async () => ({ default: (await import('../../panels/code/code-panel.tsx')).CodePanel }));
const SheetPanel = lazy(async () => ({ default: (await import('../../panels/sheet/sheet-panel.tsx')).SheetPanel }));
const TimelinePanel = lazy(async () => ({
  default: (await import('../../panels/timeline/timeline-panel.tsx')).TimelinePanel,
}));
const QueryPanel = lazy(async () => ({ default: (await import('../../panels/query/query-panel.tsx')).QueryPanel }));
const ProfilerPanel = lazy(async () => ({
  default: (await import('../../panels/profiler/profiler-panel.tsx')).ProfilerPanel,
}));
const TablesPanel = lazy(async () => ({ default: (await import('../../panels/tables/tables-panel.tsx')).TablesPanel }));
const LessonsPanel = lazy(async () => ({
  default: (await import('../../panels/lessons/lessons-panel.tsx')).LessonsPanel,
}));

export type Area = 'centre' | 'left' | 'right' | 'bottom';

interface PanelSpec {
  readonly title: string;
  readonly area: Area;
  readonly Content: ComponentType;
  readonly needs?: Capability;
  /** All that it shows comes from the world, and none from the project. */
  readonly ofWorld?: boolean;
}

/** Every panel, and where it opens. The first of each area starts in front. */
export const PANELS: Record<PanelId, PanelSpec> = {
  viewport: { title: 'Viewport', area: 'centre', Content: ViewportPanel, ofWorld: true },
  systems: { title: 'Systems', area: 'centre', Content: SystemsPanel, needs: 'systems', ofWorld: true },
  code: { title: 'Code', area: 'centre', Content: CodePanel, needs: 'author' },
  sheet: { title: 'Sheet', area: 'centre', Content: SheetPanel, needs: 'author' },
  timeline: { title: 'Timeline', area: 'bottom', Content: TimelinePanel, ofWorld: true },
  query: { title: 'Query', area: 'bottom', Content: QueryPanel, ofWorld: true },
  profiler: { title: 'Profiler', area: 'bottom', Content: ProfilerPanel, needs: 'profile', ofWorld: true },
  tables: { title: 'Tables', area: 'bottom', Content: TablesPanel, needs: 'tables', ofWorld: true },
  console: { title: 'Console', area: 'bottom', Content: ConsolePanel },
  problems: { title: 'Problems', area: 'bottom', Content: ProblemsPanel, needs: 'author' },
  entities: { title: 'Entities', area: 'left', Content: EntitiesPanel, ofWorld: true },
  configs: { title: 'Configs', area: 'left', Content: ConfigsPanel, needs: 'author' },
  traits: { title: 'Traits', area: 'left', Content: TraitsPanel, needs: 'author' },
  lessons: { title: 'Lessons', area: 'left', Content: LessonsPanel, needs: 'author' },
  inspector: { title: 'Inspector', area: 'right', Content: InspectorPanel },
  'debug-view': { title: 'Debug view', area: 'right', Content: DebugViewPanel, ofWorld: true },
  why: { title: 'Why', area: 'right', Content: WhyPanel, ofWorld: true },
};

export function isPanelId(id: string): id is PanelId {
  return Object.hasOwn(PANELS, id);
}

export const PANEL_IDS = Object.keys(PANELS).filter(isPanelId);
