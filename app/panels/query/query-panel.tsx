import { History } from 'lucide-react';
import { useState } from 'react';
import { counted } from '../../../engine/core/counted.ts';
import type { Topics } from '../../../engine/protocol/table.ts';
import { useDocument } from '../../state/project/project.ts';
import { rememberQuery, setQuery, useQuery } from '../../state/debugger/query.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { useAttached, useLack, useWorld } from '../../state/world/world.ts';
import { IconButton } from '../../widgets/base/button.tsx';
import { Menu, MenuItem } from '../../widgets/base/menu.tsx';
import { EmptyState, Panel, PanelBody, Strip } from '../../widgets/base/panel.tsx';
import { QueryFault, QueryInput } from '../../widgets/query/query-input.tsx';
import { useRowWindow, ValueGrid } from '../../widgets/values/value-grid.tsx';
import { examplesFor, flecsExamplesFor } from './examples.ts';
import { QueryActions } from './query-actions.tsx';
import styles from './query-panel.module.css';

type Matches = Exclude<Topics['matches']['answer'], { fault: unknown }>;

export default function QueryPanel() {
  const { text, sort, recent } = useQuery();
  const inFlecs = useWorld(({ status }) => status.dialect === 'flecs');
  const noWhyNot = useLack('why-not');
  const [rows, onWindow] = useRowWindow();
  const answer = useTopic('matches', text.trim() === '' ? undefined : { query: text, sort, ...rows }, { calm: true });
  const fault = answer && 'fault' in answer ? answer.fault : undefined;
  const table = answer && !('fault' in answer) ? answer : undefined;

  // Half-typed text is a fault, so the last results stay, faded, and the table does not flicker with each key.
  const [shown, setShown] = useState<Matches>();
  if (!fault && shown !== table) setShown(table);
  const remember = () => table && rememberQuery(text);

  return (
    <Panel>
      <Strip>
        <Menu trigger={<IconButton icon={History} label="Recent queries" disabled={recent.length === 0} />}>
          {recent.map((query) => (
            <MenuItem key={query} onSelect={() => setQuery(query)}>
              <code>{query}</code>
            </MenuItem>
          ))}
        </Menu>
        <QueryInput
          label="Query"
          placeholder={
            inFlecs ? "A query in Flecs's own language" : 'Traits, flags, configs and comparisons, with commas between'
          }
          value={text}
          fault={fault}
          onChange={setQuery}
          onBlur={remember}
          onKeyDown={({ key }) => (key === 'Enter' ? remember() : key === 'Escape' && setQuery(''))}
        />
        <output aria-label="Number of matches" aria-live="off" className={styles.count}>
          {table && table.holds === undefined && counted(table.total, 'match', 'matches')}
        </output>
        <QueryActions table={table} />
      </Strip>
      <div className={styles.over}>{fault && <QueryFault fault={fault} className={styles.fault} />}</div>
      {text.trim() === '' && <Examples inFlecs={inFlecs} />}
      <div className={styles.results} inert={fault !== undefined}>
        {shown?.holds !== undefined ? (
          <EmptyState title={shown.holds ? 'True now' : 'False now'}>This query is only about resources.</EmptyState>
        ) : shown?.total === 0 ? (
          <EmptyState title="Nothing matches now">
            {!noWhyNot && 'Select an entity and ask “Why not?” to see which term keeps it out.'}
          </EmptyState>
        ) : (
          shown && (
            <ValueGrid
              label="Matches"
              table={shown}
              onWindow={onWindow}
              sort={sort}
              onSort={(sort) => useQuery.setState({ sort })}
            />
          )
        )}
      </div>
    </Panel>
  );
}

function Examples({ inFlecs }: { inFlecs: boolean }) {
  const document = useDocument();
  const attached = useAttached();
  const examples = inFlecs ? flecsExamplesFor(document) : examplesFor(document, attached);
  return (
    <PanelBody role="group" aria-label="Examples" className={styles.examples}>
      {examples.map(({ query, meaning }) => (
        <button key={meaning} type="button" onClick={() => setQuery(query)}>
          <code>{query}</code> <span>{meaning}</span>
        </button>
      ))}
    </PanelBody>
  );
}
