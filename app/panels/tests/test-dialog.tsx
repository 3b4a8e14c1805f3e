import { useState } from 'react';
import { putSpec } from '../../../engine/experiments/spec-edits.ts';
import type { TestSpec } from '../../../engine/experiments/specs.ts';
import { runTests } from '../../state/experiments/tests.ts';
import { currentScene, editProject, reasonOf } from '../../state/project/project.ts';
import { withDocument } from '../../state/project/snapshot.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { InlineError } from '../../widgets/base/inputs.tsx';
import { FormDialog, TextRow } from '../../widgets/forms/form-dialog.tsx';
import { conditionText } from '../../widgets/history/wording.ts';
import { QueryFault, QueryInput } from '../../widgets/query/query-input.tsx';
import styles from './tests-panel.module.css';

/** Makes a new test, or edits `spec`. What the form does not show stays as it is. */
export function TestDialog({ spec, onClose }: { spec?: TestSpec; onClose(): void }) {
  const start: TestSpec = spec ?? { name: '', ticks: 600, seeds: 10, scene: currentScene() || undefined };
  const condition = typeof start.never === 'object' ? start.never : undefined;
  const [typed, setTyped] = useState({
    name: start.name,
    never: typeof start.never === 'string' ? start.never : '',
    finally: start.finally ?? '',
    ticks: String(start.ticks ?? ''),
    seeds: String(start.seeds ?? ''),
  });
  const [error, setError] = useState<string>();
  function set(change: Partial<typeof typed>) {
    setTyped({ ...typed, ...change });
    setError(undefined);
  }

  function save() {
    const given = (text: string) => text.trim() || undefined;
    const number = (text: string) => (given(text) === undefined ? undefined : Number(text));
    const next = {
      ...start,
      name: typed.name.trim(),
      ticks: number(typed.ticks),
      seeds: number(typed.seeds),
      never: given(typed.never) ?? condition,
      finally: given(typed.finally),
    };
    const put = () =>
      editProject(`${spec ? 'Edit' : 'Add'} the test ${next.name}`, (snapshot) =>
        withDocument(snapshot, putSpec(snapshot.document, 'tests', next, spec?.name)),
      );
    const reason = problemOf(next) ?? reasonOf(put());
    if (reason) return setError(reason);
    onClose();
    void runTests([next.name]);
  }

  const row = (key: 'name' | 'ticks' | 'seeds') => ({
    value: typed[key],
    onChange: ({ target }: { target: HTMLInputElement }) => set({ [key]: target.value }),
  });
  return (
    <FormDialog title={spec ? 'Edit test' : 'New test'} verb="Save and run" onSubmit={save} onClose={onClose}>
      <TextRow label="Name" placeholder="nobody falls through the floor" autoFocus {...row('name')} />
      <QueryRow
        label="Never"
        placeholder={condition ? conditionText(condition) : 'Walker, Transform.y > 500'}
        value={typed.never}
        onChange={(never) => set({ never })}
      >
        A query that must match nothing after any system.
      </QueryRow>
      <QueryRow
        label="Finally"
        placeholder="Score.value > 0"
        value={typed.finally}
        onChange={(last) => set({ finally: last })}
      >
        A query that must match at the end.
      </QueryRow>
      <TextRow label="Ticks" inputMode="numeric" {...row('ticks')}>
        {start.recording === undefined ? 'How long each run is.' : 'Leave it empty to end where the recording does.'}
      </TextRow>
      <TextRow label="Seeds" inputMode="numeric" {...row('seeds')}>
        One run for each. Leave it empty for the project's own seed.
      </TextRow>
      {error && <InlineError className={styles.error}>{error}</InlineError>}
    </FormDialog>
  );
}

function problemOf({ ticks, seeds = 1, never, finally: last, recording }: TestSpec): string | undefined {
  if (never === undefined && last === undefined) return 'Say what must never happen, or what must hold at the end.';
  const hasTicks = ticks === undefined ? recording !== undefined : Number.isSafeInteger(ticks) && ticks >= 0;
  if (!hasTicks) return 'Ticks must be a whole number, such as 600.';
  return Number.isSafeInteger(seeds) && seeds >= 1 ? undefined : 'Seeds must be a whole number, and at least 1.';
}

interface QueryRowProps {
  label: string;
  placeholder: string;
  value: string;
  onChange(value: string): void;
  children: string;
}

function QueryRow({ children, ...input }: QueryRowProps) {
  const fault = useTopic('breakpointFaults', { conditions: [{ on: 'match', query: input.value }] })?.[0];
  return (
    <>
      <span className={styles.label}>{input.label}</span>
      <div>
        <QueryInput fault={fault} {...input} />
        {fault ? <QueryFault fault={fault} /> : <small>{children}</small>}
      </div>
    </>
  );
}
