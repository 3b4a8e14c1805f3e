import { create } from 'zustand';
import type { Topics } from '../../../engine/protocol/table.ts';
import { useProject } from '../../state/project.ts';
import type { Focus } from './focus.ts';

interface SystemsView {
  readonly focus?: Focus;
  /** Whether implied edges are drawn, once the user has said. */
  readonly implied?: boolean;
}

export const useSystemsView = create<SystemsView>(() => ({}));

useProject.subscribe((now, before) => now.opening !== before.opening && useSystemsView.setState({}, true));

export const setFocus = (focus: Focus | undefined) => useSystemsView.setState({ focus });

/** The system under the pointer, and those that it has an edge with. Everything else fades. */
export const useHovered = create<{ system?: string; near?: ReadonlySet<string> }>(() => ({}));

/** Apart from the graph, so that a new figure redraws one label and not the flow. */
export const useLoads = create<{ loads?: Topics['systemLoads']['answer'] }>(() => ({}));
