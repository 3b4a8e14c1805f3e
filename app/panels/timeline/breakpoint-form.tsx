import { useState } from 'react';
import { addBreakpoint, useTimelineView } from '../../state/debugger/probes.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { Button } from '../../widgets/base/button.tsx';
import { InlineError, Select, TextInput } from '../../widgets/base/inputs.tsx';
import { conditionOf, type BreakpointDraft, DRAFT_KINDS } from './breakpoint-draft.ts';
import { QueryField, useConditionFault, useQueryFault } from './query-field.tsx';
import styles from './timeline.module.css';

const OPERATORS = ['<', '<=', '>', '>=', '==', '!=', '~'] as const;

export function BreakpointForm() {
  const schema = useTopic('schema', null);
  const systems = useTopic('graph', null)?.graph.systems.map(({ name }) => name) ?? [];
  const subjects = [...Object.keys(schema?.traits ?? {}), ...(schema?.flags ?? [])];
  const [typed, setTyped] = useState<Partial<BreakpointDraft>>(() => {
    const start = useTimelineView.getState().draft;
    return { ...start, kind: start?.path ? 'meets' : 'change' };
  });
  const blank = { system: systems[0] ?? '', subject: subjects[0] ?? '', path: '', value: '', query: '' };
  const draft: BreakpointDraft = { kind: 'change', operator: '<', ...blank, ...typed };
  const set = (change: Partial<BreakpointDraft>) => setTyped({ ...typed, ...change });

  const { kind } = draft;
  const hasPath = kind === 'change' || kind === 'meets';
  const hasQuery = kind !== 'system' && kind !== 'nan';
  const condition = conditionOf(draft);
  const queryFault = useQueryFault(hasQuery ? draft.query : undefined);
  const fault = useConditionFault(condition);

  return (
    <form
      className={styles.form}
      onSubmit={(event) => {
        event.preventDefault();
        if (condition) addBreakpoint(condition);
      }}
    >
      <span>Pause when</span>
      <Select aria-label="Pause when" value={kind} options={DRAFT_KINDS} onChange={(kind) => set({ kind })} />
      {kind === 'system' && (
        <>
          <span>System</span>
          <Select aria-label="System" value={draft.system} options={systems} onChange={(system) => set({ system })} />
        </>
      )}
      {(kind === 'add' || kind === 'remove') && (
        <>
          <span>Trait or flag</span>
          <Select
            aria-label="Trait or flag"
            value={draft.subject}
            options={subjects}
            onChange={(subject) => set({ subject })}
          />
        </>
      )}
      {hasPath && (
        <>
          <span>Field</span>
          <QueryField label="Field" placeholder="Transform.x" value={draft.path} onChange={(path) => set({ path })} />
        </>
      )}
      {kind === 'meets' && (
        <>
          <span>Is</span>
          <div className={styles.comparison}>
            <Select
              aria-label="Comparison"
              value={draft.operator}
              options={OPERATORS}
              onChange={(operator) => set({ operator })}
            />
            <TextInput
              aria-label="Value"
              autoFocus={draft.path !== ''}
              value={draft.value}
              onChange={({ target }) => set({ value: target.value })}
            />
          </div>
        </>
      )}
      {hasQuery && (
        <>
          <span>{kind === 'match' ? 'Query' : 'Among'}</span>
          <QueryField
            label={kind === 'match' ? 'Query' : 'Among'}
            placeholder={kind === 'match' ? 'Transform.x > 100' : 'all entities, or a query'}
            value={draft.query}
            fault={queryFault}
            onChange={(query) => set({ query })}
          />
        </>
      )}
      {fault && !queryFault && <InlineError>{fault.message}</InlineError>}
      <Button type="submit" variant="primary" disabled={!condition || Boolean(fault)}>
        Add breakpoint
      </Button>
    </form>
  );
}
