import { ChartSpline, Download } from 'lucide-react';
import { useMemo } from 'react';
import { figuresOf } from '../../../../engine/experiments/plot/figures.ts';
import { plotToSvg } from '../../../../engine/experiments/plot/plot-svg.ts';
import { plotOf, type PlotRequest } from '../../../../engine/experiments/plot/plot.ts';
import { rowsText } from '../../../../engine/experiments/row-text.ts';
import type { ExperimentSpec } from '../../../../engine/experiments/specs.ts';
import type { RunRow, Variable } from '../../../../engine/experiments/sweep.ts';
import { download } from '../../../player/download.ts';
import { type Results, useResults } from '../../../state/experiments/results.ts';
import { openRow } from '../../../state/experiments/run-actions.ts';
import { IconButton } from '../../../widgets/base/button.tsx';
import { Segmented, Select } from '../../../widgets/base/inputs.tsx';
import { Menu, MenuItem } from '../../../widgets/base/menu.tsx';
import { EmptyState, Spacer, Strip } from '../../../widgets/base/panel.tsx';
import { ChosenRun } from './chosen-run.tsx';
import { Findings } from './findings.tsx';
import { changeLook, type ResultsLook, useLook } from './look.ts';
import { PlotView } from './plot-view.tsx';
import { ResultsTable } from './results-table.tsx';
import styles from './results.module.css';

const VIEWS = ['Plot', 'Table'] as const;
const EXPORTED = { width: 800, height: 500 };

export function ResultsView({ spec }: { spec: ExperimentSpec }) {
  const results = useResults(({ byName }) => byName.get(spec.name));
  if (results) return <Shown spec={spec} results={results} />;
  return (
    <EmptyState icon={ChartSpline} title="No results yet">
      Choose what to vary and what to measure, and run it. Then click any point to see that run.
    </EmptyState>
  );
}

/** The first two that have several values, until others are chosen. */
function axesOf(variables: readonly Variable[], { axes }: ResultsLook): Variable[] {
  const chosen = axes?.flatMap((target) => variables.find((variable) => variable.target === target) ?? []);
  if (chosen && chosen.length === axes!.length) return chosen;
  return variables.filter(({ values }) => values.length > 1).slice(0, 2);
}

function Shown({ spec, results }: { spec: ExperimentSpec; results: Results }) {
  const { name } = spec;
  const { sweep, rows, answer } = results;
  const { variables } = sweep;
  const look = useLook(name);
  const { view = 'Plot' } = look;
  const figures = useMemo(() => figuresOf(sweep.measures, rows), [sweep, rows]);
  const figure = figures.find(({ name }) => name === look.figure) ?? figures[0]!;
  const request = useMemo(
    () => ({ rows, figure, variables, axes: axesOf(variables, { axes: look.axes }), answer }),
    [rows, figure, variables, look.axes, answer],
  );
  const chosen = look.chosen?.sweep === sweep ? look.chosen : answer && { row: answer, among: [answer] };

  function choose(row: RunRow, among: readonly RunRow[], opens: boolean) {
    changeLook(name, { chosen: { sweep, row, among } });
    if (opens) openRow(results, row);
  }

  const picking = { results, chosen: chosen?.row, onChoose: choose };
  return (
    <div className={styles.results}>
      <Strip>
        <Segmented
          label="Show the results as"
          value={view}
          options={VIEWS}
          onChange={(view) => changeLook(name, { view })}
        />
        {view === 'Plot' && (
          <Select
            aria-label="Measure to plot"
            value={figure.name}
            options={figures.map(({ name }) => name)}
            onChange={(figure) => changeLook(name, { figure })}
          />
        )}
        <Spacer />
        <ExportMenu name={name} results={results} request={request} />
      </Strip>
      {view === 'Plot' && variables.length > 1 && <Axes {...request} onChange={(axes) => changeLook(name, { axes })} />}
      <Findings spec={spec} results={results} onChoose={(among) => choose(among[0]!, among, false)} />
      {view === 'Plot' ? <PlotView request={request} {...picking} /> : <ResultsTable {...picking} />}
      <ChosenRun results={results} chosen={chosen} onStep={(row) => choose(row, chosen!.among, false)} />
    </div>
  );
}

function Axes({ variables, axes, onChange }: PlotRequest & { onChange(axes: string[]): void }) {
  const targets = variables.map(({ target }) => target);
  const [across = '', up = ''] = axes.map(({ target }) => target);
  const change = (...chosen: string[]) => onChange(chosen.filter(Boolean));
  const none = { value: '', label: 'Nothing' };
  return (
    <Strip className={styles.axes}>
      <span>Across</span>
      <Select
        aria-label="Across"
        value={across}
        options={[...targets, none]}
        onChange={(next) => (next ? change(next, next === up ? across : up) : change())}
      />
      <span>Up</span>
      <Select
        aria-label="Up"
        disabled={!across}
        value={up}
        options={[...targets.filter((target) => target !== across), { ...none, label: 'The measure' }]}
        onChange={(next) => change(across, next)}
      />
    </Strip>
  );
}

function ExportMenu({
  name,
  results: { sweep, rows },
  request,
}: {
  name: string;
  results: Results;
  request: PlotRequest;
}) {
  return (
    <Menu align="end" trigger={<IconButton icon={Download} label="Export" disabled={rows.length === 0} />}>
      <MenuItem onSelect={() => download(`${name}.csv`, `\ufeff${rowsText(sweep, rows, 'csv')}`, 'text/csv')}>
        Runs as CSV
      </MenuItem>
      <MenuItem onSelect={() => download(`${name}.json`, rowsText(sweep, rows, 'json'), 'application/json')}>
        Runs as JSON
      </MenuItem>
      <MenuItem onSelect={() => download(`${name}.svg`, plotToSvg(plotOf(request, EXPORTED)), 'image/svg+xml')}>
        Plot as SVG
      </MenuItem>
    </Menu>
  );
}
