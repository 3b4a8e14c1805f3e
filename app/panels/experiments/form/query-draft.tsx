import { useRef, useState } from 'react';
import type { ProjectDocument } from '../../../../engine/project/document.ts';
import { useDraft } from '../../../state/ui/drafts.ts';
import { useTopic } from '../../../state/world/use-topic.ts';
import { InlineError } from '../../../widgets/base/inputs.tsx';
import { QueryFault, QueryInput } from '../../../widgets/query/query-input.tsx';
import styles from './form.module.css';
import { TermBuilder } from './term-builder.tsx';

interface Props {
  label: string;
  placeholder: string;
  view: ProjectDocument;
  value: string;
  /** Why a run refused it. */
  refusal?: string;
  /** Its fault is said elsewhere, and only underlined here. */
  quiet?: boolean;
  onCommit(text: string): void;
}

/** A query that is typed or put together. It counts once it is committed, as a DraftInput's text does. */
export function QueryDraft({ label, placeholder, view, value, refusal, quiet, onCommit }: Props) {
  const [draft, setDraft] = useState<string>();
  const uncommitted = useRef<string>(undefined);
  const text = draft ?? value;
  const fault = useTopic('breakpointFaults', text ? { conditions: [{ on: 'match', query: text }] } : undefined)?.[0];

  function type(typed: string | undefined) {
    uncommitted.current = typed;
    setDraft(typed);
  }

  function commit() {
    const typed = uncommitted.current;
    type(undefined);
    if (typed !== undefined) onCommit(typed.trim());
  }

  useDraft(commit);
  return (
    <>
      <div className={styles.line}>
        <QueryInput
          label={label}
          className={styles.query}
          placeholder={placeholder}
          title={text}
          value={text}
          fault={fault}
          onChange={type}
          onBlur={commit}
          onKeyDown={({ key }) => {
            if (key === 'Enter') commit();
            if (key === 'Escape') type(undefined);
          }}
        />
        <TermBuilder label={label} view={view} query={value} onChange={onCommit} />
      </div>
      {!quiet && (fault ? <QueryFault fault={fault} /> : refusal && <InlineError>{refusal}</InlineError>)}
    </>
  );
}
