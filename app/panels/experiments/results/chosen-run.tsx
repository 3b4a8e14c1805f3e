import { ArrowUpToLine, ChevronLeft, ChevronRight, History } from 'lucide-react';
import { shortened } from '../../../../engine/experiments/plot/figures.ts';
import type { RunRow } from '../../../../engine/experiments/sweep.ts';
import { formatCount } from '../../../../engine/project/limits.ts';
import { useChangedSince } from '../../../state/experiments/changed-since.ts';
import type { Results } from '../../../state/experiments/results.ts';
import { applyRow, openRow, settingsText, whyNotApply } from '../../../state/experiments/run-actions.ts';
import { Button, IconButton } from '../../../widgets/base/button.tsx';
import { MenuHeading, MenuItem } from '../../../widgets/base/menu.tsx';
import { PlaceLink } from '../../../widgets/base/place-link.tsx';
import type { Chosen } from './look.ts';
import styles from './results.module.css';

/** The run that was last clicked, and what can be done with it. It is always as high, so that the plot stays put. */
export function ChosenRun({
  results,
  chosen,
  onStep,
}: {
  results: Results;
  chosen?: Chosen;
  onStep(row: RunRow): void;
}) {
  const isStale = useChangedSince(results.snapshot);
  if (!chosen)
    return (
      <p className={styles.unchosen}>Click a run to open it in the Timeline. Right-click it to apply its values.</p>
    );
  const { row, among } = chosen;
  const place = among.indexOf(row);
  const failure = results.failures.get(row.run);
  const fault = failure?.error ?? failure?.refusal;
  const values = [settingsText(row.set), `seed ${row.seed}`].filter(Boolean).join(', ');
  const measured = Object.entries(row.measures).map(([text, value]) => [text, shortened(value ?? 'none')] as const);
  const outcome = fault ? fault.message : settingsText({ ...Object.fromEntries(measured), ticks: row.ticks });
  const step = (by: number) => onStep(among.at((place + by) % among.length)!);
  return (
    <div role="group" aria-label="Chosen run" className={styles.chosen}>
      <div aria-live="polite">
        <p title={values}>
          <strong>Run {row.run}</strong> {values}
        </p>
        <p title={outcome} data-failed={Boolean(fault)}>
          {fault?.place && <PlaceLink place={fault.place} />} {outcome}
        </p>
      </div>
      {among.length > 1 && (
        <span className={styles.stepper}>
          <IconButton icon={ChevronLeft} label="Previous of these runs" onClick={() => step(-1)} />
          {formatCount(place + 1)}/{formatCount(among.length)}
          <IconButton icon={ChevronRight} label="Next of these runs" onClick={() => step(1)} />
        </span>
      )}
      <Button onClick={() => openRow(results, row)}>Open</Button>
      <Button lack={whyNotApply(row, isStale)} onClick={() => void applyRow(results, row)}>
        Apply
      </Button>
    </div>
  );
}

/** The same, as a menu's items. */
export function RunItems({ results, row }: { results: Results; row?: RunRow }) {
  const isStale = useChangedSince(results.snapshot);
  if (!row) return <MenuHeading>No run is chosen</MenuHeading>;
  return (
    <>
      <MenuHeading>Run {row.run}</MenuHeading>
      <MenuItem icon={History} onSelect={() => openRow(results, row)}>
        Open in the Timeline
      </MenuItem>
      <MenuItem icon={ArrowUpToLine} lack={whyNotApply(row, isStale)} onSelect={() => void applyRow(results, row)}>
        Apply its values
      </MenuItem>
    </>
  );
}
