import type { Topics } from '../../../engine/protocol/table.ts';
import { createStore } from '../../state/store.ts';
import type { Focus } from './focus.ts';

interface SystemsView {
  readonly focus?: Focus;
  /** Whether implied edges are drawn, once the user has said. */
  readonly implied?: boolean;
}

export const useSystemsView = createStore<SystemsView>('project', {});

export const setFocus = (focus: Focus | undefined) => useSystemsView.setState({ focus });

/** The system under the pointer, and those that it has an edge with. Everything else fades. */
export const useHovered = createStore<{ system?: string; near?: ReadonlySet<string> }>('app', {});

/** Apart from the graph, so that a new figure redraws one label and not the flow. */
export const useLoads = createStore<{ loads?: Topics['systemLoads']['answer'] }>('app', {});
