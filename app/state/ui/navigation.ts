import type { Path } from '../../../engine/core/errors.ts';
import type { Varied } from '../../../engine/experiments/choices.ts';
import { PROJECT_FILE, type ProjectDocument } from '../../../engine/project/document.ts';
import { ownerAt } from '../../../engine/project/edits/remedies.ts';
import type { Fault, Place } from '../../../engine/project/fault.ts';
import { faultInScene } from '../../../engine/project/scenes.ts';
import { locate } from '../../../engine/project/text/locate.ts';
import type { PanelId } from './panels.ts';
import { usePicking } from '../entities/picking.ts';
import { currentDocument, sceneOf, useProject } from '../project/project.ts';
import { select, type Subject } from '../entities/selection.ts';
import { fileText } from '../project/snapshot.ts';
import { createStore } from '../store.ts';

export interface CodeTarget extends Place {
  /** Shows the place, and leaves the focus where it is. */
  readonly quietly?: boolean;
}

/** The latest requests. Each is a fresh object, and stays, so that a panel that mounts later still sees it. */
interface Navigation {
  readonly panel?: { readonly id: PanelId };
  /** An entity that waits for its name to be typed. The tree takes this away once it has asked. */
  readonly toName?: string;
  /** What waits to be added to an experiment. That panel takes it away. */
  readonly toVary?: Varied;
}

export const useNavigation = createStore<Navigation>('app', {});

/** The file that the user chose, and a place in it that is still to be shown. */
export const useOpenFile = createStore<{ readonly chosen?: string; readonly target?: CodeTarget }>('project', {});

/** Two calls in a row both count, so listen with `useNavigation.subscribe` rather than in a render. */
export function showPanel(id: PanelId): void {
  useNavigation.setState({ panel: { id } });
}

export function openCode(place: CodeTarget): void {
  useOpenFile.setState({ chosen: place.file, target: { ...place } });
  showPanel('code');
}

export function askForName(entity: string): void {
  useNavigation.setState({ panel: { id: 'entities' }, toName: entity });
}

export function askToVary(toVary: Varied): void {
  useNavigation.setState({ panel: { id: 'experiments' }, toVary });
}

export function pickInViewport(purpose: string, take: (ref: string) => void): void {
  usePicking.setState({ pick: { purpose, take } });
  showPanel('viewport');
}

/** Selects a subject, and shows the list that holds it and the inspector. */
export function reveal(subject: Subject): void {
  select(subject);
  showPanel(
    subject.kind === 'entity' || subject.kind === 'spawner'
      ? 'entities'
      : subject.kind === 'config'
        ? 'configs'
        : 'traits',
  );
  showPanel('inspector');
}

const KINDS = { traits: 'trait', resources: 'resource', events: 'event' } as const;

/** The subject whose form holds this path of the document. */
export function subjectAt(document: ProjectDocument, path: Path): Subject | undefined {
  const [section, key] = path;
  if (section === 'entities' || section === 'configs') return ownerAt(document, path);
  const spawner = section === 'spawners' && typeof key === 'number' && document.spawners?.[key];
  if (spawner) return { kind: 'spawner', name: spawner.id };
  const kind = Object.entries(KINDS).find(([name]) => name === section)?.[1];
  return kind && typeof key === 'string' ? { kind, name: key } : undefined;
}

/** Goes to where a fault can be mended: its form if it has one, else its line. */
export function showFault(fault: Fault): void {
  const project = useProject.getState();
  const subject = fault.path && subjectAt(currentDocument(), fault.path);
  if (subject) return reveal(subject);
  const { place } = locate(fileText(project.snapshot, PROJECT_FILE)!, [faultInScene(sceneOf(project), fault)])[0]!;
  if (place) openCode(place);
}
