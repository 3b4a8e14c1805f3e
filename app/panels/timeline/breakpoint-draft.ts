import type { Condition } from '../../../engine/debug/conditions.ts';
import type { Operator } from '../../../engine/debug/query/parse.ts';

export type DraftKind = Condition['on'] | 'meets';

/** The form for a new breakpoint. Each kind uses some of it. */
export interface BreakpointDraft {
  readonly kind: DraftKind;
  readonly system: string;
  readonly subject: string;
  readonly path: string;
  readonly operator: Operator;
  readonly value: string;
  readonly query: string;
}

export const DRAFT_KINDS: readonly { value: DraftKind; label: string }[] = [
  { value: 'change', label: 'a field changes' },
  { value: 'meets', label: 'a field meets a condition' },
  { value: 'match', label: 'a query starts to match' },
  { value: 'system', label: 'a system has run' },
  { value: 'spawn', label: 'an entity is spawned' },
  { value: 'despawn', label: 'an entity is despawned' },
  { value: 'add', label: 'a trait or flag comes' },
  { value: 'remove', label: 'a trait or flag goes' },
  { value: 'nan', label: 'any value becomes NaN' },
];

/** Undefined while something that it needs is blank. */
export function conditionOf({ kind, system, subject, operator, ...typed }: BreakpointDraft): Condition | undefined {
  const path = typed.path.trim();
  const value = typed.value.trim();
  const query = typed.query.trim();
  switch (kind) {
    case 'nan':
      return { on: kind };
    case 'system':
      return system ? { on: kind, name: system } : undefined;
    case 'add':
    case 'remove':
      return subject ? { on: kind, subject, query } : undefined;
    case 'change':
      return path ? { on: kind, path, query } : undefined;
    case 'meets':
      return path && value ? { on: 'match', query: `${query && `${query}, `}${path} ${operator} ${value}` } : undefined;
    case 'match':
      return query ? { on: kind, query } : undefined;
    default:
      return { on: kind, query };
  }
}
