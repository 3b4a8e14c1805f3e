import { useShallow } from 'zustand/react/shallow';
import type { EntityRef } from '../../../engine/debug/entities.ts';
import { commitDrafts } from '../ui/drafts.ts';
import { notify } from '../ui/notices.ts';
import { cancelPick } from './picking.ts';
import { createStore } from '../store.ts';

/** Something that can be selected. An entity's name is its EntityRef. */
export interface Subject {
  readonly kind: 'entity' | 'config' | 'trait' | 'flag' | 'resource' | 'event' | 'spawner';
  readonly name: string;
  /** Leads to one of a config's children. */
  readonly child?: readonly string[];
}

interface Selection {
  /** The last is the primary one. Subjects that no longer exist stay selected, so undo and Stop bring them back. */
  readonly subjects: readonly Subject[];
  /** Rises when another subject is made the primary one, but not when that is only renamed. */
  readonly turn: number;
}

export const useSelection = createStore<Selection>('world', { subjects: [], turn: 0 }, ['turn']);

function sameSubject(a: Subject | undefined, b: Subject | undefined): boolean {
  return a?.kind === b?.kind && a?.name === b?.name;
}

export function select(...subjects: readonly Subject[]): void {
  commitDrafts();
  cancelPick();
  useSelection.setState((before) => ({
    subjects,
    turn: before.turn + (sameSubject(subjects.at(-1), before.subjects.at(-1)) ? 0 : 1),
  }));
}

export const entitySubject = (name: EntityRef) => ({ kind: 'entity', name }) as const;

export const MOST_SELECTED = 10_000;

export function selectEntities(refs: readonly EntityRef[]): void {
  if (refs.length > MOST_SELECTED) {
    notify({ kind: 'info', text: `At most ${MOST_SELECTED.toLocaleString('en')} entities can be selected at once.` });
  }
  select(...refs.slice(0, MOST_SELECTED).map(entitySubject));
}

/** The names of the selected subjects of one kind. */
export function selectedNames(kind: Subject['kind']): string[] {
  return useSelection.getState().subjects.flatMap((subject) => (subject.kind === kind ? [subject.name] : []));
}

/** Adds an entity to the selected ones, or takes it out. */
export function toggleEntity(ref: EntityRef): void {
  const refs = selectedNames('entity');
  selectEntities(refs.includes(ref) ? refs.filter((other) => other !== ref) : [...refs, ref]);
}

export function deselect(subject: Subject): void {
  cancelPick();
  useSelection.setState(({ subjects }) => ({ subjects: subjects.filter((other) => !sameSubject(other, subject)) }));
}

export function deselectEntities(refs: readonly EntityRef[]): void {
  cancelPick();
  const gone = new Set(refs);
  useSelection.setState(({ subjects }) => ({
    subjects: subjects.filter(({ kind, name }) => kind !== 'entity' || !gone.has(name)),
  }));
}

export function followRename(from: Subject, to: string): void {
  useSelection.setState(({ subjects }) => ({
    subjects: subjects.map((subject) => (sameSubject(subject, from) ? { ...subject, name: to } : subject)),
  }));
}

export const useSelected = (): Subject | undefined => useSelection(({ subjects }) => subjects.at(-1));

export function useSelectedEntity(): EntityRef | undefined {
  const subject = useSelected();
  return subject?.kind === 'entity' ? subject.name : undefined;
}

export function useSelectedEntities(): readonly EntityRef[] {
  return useSelection(
    useShallow(({ subjects }) => subjects.filter(({ kind }) => kind === 'entity').map(({ name }) => name)),
  );
}
