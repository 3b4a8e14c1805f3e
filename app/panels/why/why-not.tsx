import { Check, MousePointerClick, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { own } from '../../../engine/core/json.ts';
import type { SystemVerdict, TermVerdict } from '../../../engine/debug/explain.ts';
import type { Place } from '../../../engine/project/fault.ts';
import { useHasRun } from '../../state/debugger/debugger.ts';
import { openCode, showPanel } from '../../state/ui/navigation.ts';
import { useQuery } from '../../state/debugger/query.ts';
import { useSelectedEntity } from '../../state/entities/selection.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { LinkButton } from '../../widgets/base/button.tsx';
import { EmptyState, PanelBody } from '../../widgets/base/panel.tsx';
import { TraitChip } from '../../widgets/base/trait-chip.tsx';
import styles from './why-not.module.css';

/** How the console's query and each system stand to the selected entity. */
export default function WhyNot() {
  const ref = useSelectedEntity();
  const text = useQuery((state) => state.text.trim());
  const answer = useTopic('explanation', ref === undefined ? undefined : { ref, query: text || undefined }, {
    calm: true,
  });
  const places = useTopic('graph', null)?.places;
  const hasRun = useHasRun();
  if (ref === undefined) {
    return (
      <EmptyState icon={MousePointerClick} title="Select an entity">
        See the systems that touch it, and the term that keeps it out of each of the others.
      </EmptyState>
    );
  }
  if (answer === null) return <EmptyState title={`${ref} is not in the world now`} />;
  if (!answer) return null;

  const { systems, terms } = answer;
  const rows = (keep: (system: SystemVerdict) => boolean) =>
    systems
      .filter(keep)
      .map((system) => <SystemRow key={system.name} system={system} place={own(places, system.name)} />);
  return (
    <PanelBody className={styles.body}>
      <p>
        For <strong>{ref}</strong>
        {!hasRun && systems.length > 0 && '. A system’s queries are known once it has run, so take a step.'}
      </p>
      <Group title={terms?.every(({ holds }) => holds) ? 'Matches the query' : 'Kept out of the query'}>
        {terms
          ? [
              <li key="query">
                <LinkButton onClick={() => showPanel('query')}>Query</LinkButton>
                <Terms terms={terms} />
              </li>,
            ]
          : []}
      </Group>
      <Group title="Matched by">{rows(({ matches }) => matches)}</Group>
      <Group title="Kept out of">{rows(({ matches, queries }) => !matches && queries.length > 0)}</Group>
      <Group title="No query run yet">{rows(({ queries }) => queries.length === 0)}</Group>
    </PanelBody>
  );
}

function Group({ title, children }: { title: string; children: readonly ReactNode[] }) {
  if (children.length === 0) return null;
  return (
    <>
      <h3>{title}</h3>
      <ul aria-label={title}>{children}</ul>
    </>
  );
}

function SystemRow({ system, place }: { system: SystemVerdict; place?: Place }) {
  const { name, enabled, matches, queries } = system;
  const keptOut = !matches && queries.length > 0;
  return (
    <li>
      <span>
        <LinkButton disabled={!place} title={name} onClick={() => place && openCode(place)}>
          {name}
        </LinkButton>
        {!enabled && <small> off</small>}
      </span>
      <div>
        {keptOut && queries.map((terms, index) => <Terms key={index} terms={terms} />)}
        {(['writes', 'reads'] as const).map(
          (access) =>
            !keptOut &&
            system[access].length > 0 && (
              <div key={access} className={styles.terms}>
                <small>{access}</small>
                {system[access].map((trait) => (
                  <TraitChip key={trait} name={trait} />
                ))}
              </div>
            ),
        )}
      </div>
    </li>
  );
}

function Terms({ terms }: { terms: readonly TermVerdict[] }) {
  return (
    <div className={styles.terms}>
      {terms.map(({ text, holds }, index) => (
        <code key={index} data-holds={holds}>
          {holds ? <Check role="img" aria-label="meets" /> : <X role="img" aria-label={`fails ${text}`} />}
          {text}
        </code>
      ))}
    </div>
  );
}
