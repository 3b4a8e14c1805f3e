import { expand } from '../../../engine/core/field.ts';
import { own } from '../../../engine/core/json.ts';
import type { Imported } from '../../../engine/interchange/importing.ts';
import { describeChoice, KINDS, type Kind, type Report, someOf } from '../../../engine/interchange/report.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Banner } from '../../widgets/base/panel.tsx';
import styles from './import.module.css';
import { chooseFilesToImport } from './offer.ts';

export function Counts({ report }: { report: Report }) {
  const kinds = (Object.keys(KINDS) as Kind[]).filter((kind) => Object.values(report[kind]).flat().length > 0);
  if (kinds.length === 0) return null;
  const removes = kinds.some((kind) => report[kind].removed.length > 0);
  return (
    <table className={styles.counts} aria-label="What will be made">
      <thead>
        <tr>
          <td />
          <th>New</th>
          <th>Updated</th>
          <th>Same</th>
          {removes && <th>Removed</th>}
          <td />
        </tr>
      </thead>
      <tbody>
        {kinds.map((kind) => {
          const { made, updated, unchanged, removed } = report[kind];
          const names = someOf([...updated, ...made, ...unchanged, ...removed], 20);
          return (
            <tr key={kind}>
              <th scope="row">{kind}</th>
              {[made, updated, unchanged, ...(removes ? [removed] : [])].map(({ length }, index) => (
                <td key={index} data-none={length === 0}>
                  {length.toLocaleString('en')}
                </td>
              ))}
              <td title={names}>{names}</td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

export function MissingFiles({ names }: { names: readonly string[] }) {
  if (names.length === 0) return null;
  const isOne = names.length === 1;
  const add = <Button onClick={chooseFilesToImport}>Add {isOne ? 'it' : 'them'}…</Button>;
  return (
    <Banner tone="warning" label="Missing files" className={styles.missing} action={add}>
      <strong>{isOne ? 'A file is' : `${names.length} files are`} missing:</strong> {someOf(names)}. Drop{' '}
      {isOne ? 'it' : 'them'} here, or the import will lack what {isOne ? 'it holds' : 'they hold'}.
    </Banner>
  );
}

const MOST_CONFLICTS = 100;

/** `settled` once the import is done, when its conflicts are no longer shown as choices. */
export function Remarks({ report, settled }: { report: Report; settled?: boolean }) {
  const { changes, choices, leftOut, notes } = report;
  const conflicts = settled ? choices.filter(({ kind }) => kind === 'conflict') : [];
  const outcomes = conflicts.slice(0, MOST_CONFLICTS).map(describeChoice);
  if (conflicts.length > MOST_CONFLICTS) outcomes.push(`And ${conflicts.length - MOST_CONFLICTS} more.`);
  return Object.entries({
    'Changed in both': outcomes,
    'Left out': leftOut,
    Notes: notes,
    'Changed values': changes,
  }).map(
    ([heading, lines]) =>
      lines.length > 0 && (
        <section key={heading} aria-label={heading} className={styles.remarks}>
          <h3>{heading}</h3>
          <ul>
            {lines.map((line, index) => (
              <li key={index}>{line}</li>
            ))}
          </ul>
        </section>
      ),
  );
}

/** The type that each column of a table was given. */
export function NewFields({ document, report }: Imported) {
  return report.traits.made.map((name) => {
    const fields = Object.entries(own(document.traits, name)?.fields ?? {});
    return (
      <section key={name} aria-label={`Fields of ${name}`} className={styles.remarks}>
        <h3>Fields of {name}</h3>
        {someOf(
          fields.map(([field, spec]) => `${field} (${expand(spec).type})`),
          40,
        )}
      </section>
    );
  });
}
