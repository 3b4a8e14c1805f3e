import { own } from '../../../engine/core/json.ts';
import type { Timing, Timings } from '../../../engine/debug/profiler.ts';
import { openCode } from '../../state/ui/navigation.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { millisecondsText } from '../../widgets/values/measures.ts';
import { DEFERRED } from './flame.ts';
import styles from './profiler-panel.module.css';

const FIGURES = [
  ['last', 'Last'],
  ['mean', 'Mean'],
  ['p95', '95th'],
] as const;

interface TimingTableProps {
  timings: Timings;
  /** With none, the rows are in run order. */
  sort?: keyof Timing;
  onSort(by: keyof Timing | undefined): void;
}

export function TimingTable({ timings: { total, phases }, sort, onSort }: TimingTableProps) {
  const places = useTopic('graph', null)?.places;
  const ordered = <T extends Timing>(rows: readonly T[]) => (sort ? rows.toSorted((a, b) => b[sort] - a[sort]) : rows);
  const figures = (timing: Timing) => FIGURES.map(([key]) => <td key={key}>{millisecondsText(timing[key])}</td>);
  return (
    <div className={styles.timings}>
      <table aria-label="Milliseconds in a tick">
        <thead>
          <tr>
            <th scope="col">ms</th>
            {FIGURES.map(([key, title]) => (
              <th key={key} scope="col" aria-sort={sort === key ? 'descending' : undefined}>
                <button type="button" onClick={() => onSort(sort === key ? undefined : key)}>
                  {title}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <tr>
            <th scope="row">whole tick</th>
            {figures(total)}
          </tr>
        </tbody>
        {ordered(phases).map(({ phase, rows, ...timing }) => (
          <tbody key={phase}>
            <tr>
              <th scope="row">{phase}</th>
              {figures(timing)}
            </tr>
            {ordered(rows).map(({ system, ...timing }) => {
              const place = system === undefined ? undefined : own(places, system);
              const share = `${Math.min(100, (100 * timing.mean) / (total.mean || 1))}% 14px`;
              return (
                <tr key={JSON.stringify([system])}>
                  <th scope="row" className={styles.system} style={{ backgroundSize: share }}>
                    <button type="button" disabled={!place} onClick={() => place && openCode(place)}>
                      {system ?? <em>{DEFERRED}</em>}
                    </button>
                  </th>
                  {figures(timing)}
                </tr>
              );
            })}
          </tbody>
        ))}
      </table>
    </div>
  );
}
