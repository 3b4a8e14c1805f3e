import { ChevronDown, ChevronRight } from 'lucide-react';
import { counted } from '../../../engine/core/counted.ts';
import { isNaNIn, type Reading, type CauseSubject, type Variables } from '../../../engine/debug/causes/steps.ts';
import { setterOf } from '../../../engine/project/setter.ts';
import type { ShownStep } from '../../../engine/protocol/cause-shapes.ts';
import { useDocument } from '../../state/project/project.ts';
import { reveal } from '../../state/ui/navigation.ts';
import { LinkButton } from '../../widgets/base/button.tsx';
import { EntityName } from '../../widgets/history/entity-name.tsx';
import { briefText, valueText, withUnit } from '../../widgets/history/wording.ts';
import styles from './chain.module.css';

export function SubjectText({ subject, config }: { subject: CauseSubject; config?: string }) {
  if ('event' in subject) return `The event ${subject.event}`;
  return (
    <>
      <EntityName of={subject.ref} config={config} />
      {subject.ref !== undefined && subject.path && ' · '}
      {subject.path && withUnit(subject.path)}
    </>
  );
}

export function VariableList({ variables }: { variables: Variables }) {
  if (variables.length === 0) return null;
  return (
    <ul aria-label="Variables" className={styles.variables}>
      {variables.map(([name, value]) => (
        <li key={name} title={valueText(value, 17)}>
          <code>
            <span className={styles.quiet}>{name} =</span> {briefText(value)}
          </code>
        </li>
      ))}
    </ul>
  );
}

interface ReadingsProps {
  step: ShownStep;
  chosen?: number;
  onChoose(index: number, reading: Reading): void;
  onMore(): void;
}

/** While one is open the others are put away, so that the chain reads from top to bottom. */
export function Readings({ step: { read, readCount, nan }, chosen, onChoose, onMore }: ReadingsProps) {
  if (readCount === 0) return <p>It had read nothing of the world.</p>;
  const listed = chosen === undefined ? [...read.entries()] : [[chosen, read[chosen] ?? nan!.reading] as const];
  return (
    <>
      <h4>
        {chosen === undefined ? 'It had read, latest first' : `It had read ${counted(readCount, 'value')}, among them`}
      </h4>
      <ul aria-label="Read on the way" className={styles.readings}>
        {listed.map(([index, reading]) => (
          <li key={index}>
            {reading.kind === 'end' ? (
              <p title={valueText(reading.value, 17)}>
                {reading.what}
                {reading.value !== null && <code>: {briefText(reading.value)}</code>}. <em>The trail ends here.</em>
              </p>
            ) : (
              <button type="button" aria-expanded={index === chosen} onClick={() => onChoose(index, reading)}>
                {index === chosen ? <ChevronDown aria-hidden /> : <ChevronRight aria-hidden />}
                <span>
                  <span className={styles.quiet}>
                    {reading.kind === 'event' ? (
                      'event'
                    ) : (
                      <EntityName of={reading.entity} config={reading.origin?.config} />
                    )}
                  </span>{' '}
                  {reading.kind === 'event' ? reading.event : reading.field}
                </span>{' '}
                <code data-nan={isNaNIn(reading.value)} title={valueText(reading.value, 17)}>
                  {briefText(reading.value)}
                </code>
              </button>
            )}
          </li>
        ))}
      </ul>
      {readCount > read.length && chosen === undefined && (
        <p>
          <LinkButton onClick={onMore}>{counted(readCount - read.length, 'more value')}</LinkButton>
        </p>
      )}
    </>
  );
}

const WORDS = {
  entity: 'the entity',
  config: 'the config',
  spawner: 'the spawner',
  trait: 'the default of',
  resource: 'the default of',
};

/** Where a value comes from that nothing has changed. `since` is the first tick that is recorded. */
export function Setter({ reading, since = 0, isSpawned }: { reading?: Reading; since?: number; isSpawned?: boolean }) {
  const document = useDocument();
  if (since > 0 || reading?.kind !== 'field')
    return <p>It is older than the recording, which starts at tick {since}.</p>;
  const setter = setterOf(document, reading.field, reading.entity, reading.origin);
  if (reading.value === false && !reading.field.includes('.')) return isSpawned ? null : <p>It has never had it.</p>;
  if (isSpawned && setter.kind !== 'config') return null;
  return (
    <p>
      {isSpawned ? 'Unless that line gives another, the value is from' : 'Nothing has changed it. It is from'}{' '}
      {WORDS[setter.kind]}{' '}
      <LinkButton onClick={() => reveal(setter)}>
        {setter.kind === 'entity' ? <EntityName of={setter.name} /> : setter.name}
      </LinkButton>
      .
    </p>
  );
}
