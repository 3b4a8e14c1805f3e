import { ChartSpline, CircleAlert, Play, Plus, Search, Square } from 'lucide-react';
import { useEffect, useMemo } from 'react';
import { counted } from '../../../engine/core/counted.ts';
import { type ExperimentSpec, holdsOtherData, type Listed, listed } from '../../../engine/experiments/specs.ts';
import type { Fault } from '../../../engine/project/fault.ts';
import {
  addExperiment,
  chooseExperiment,
  chosenExperiment,
  useChosenExperiment,
} from '../../state/experiments/experiments.ts';
import { cancelExperiment, runExperiment, useResults } from '../../state/experiments/results.ts';
import { varyThis } from '../../state/experiments/vary-this.ts';
import { useProject } from '../../state/project/project.ts';
import { commitDrafts } from '../../state/ui/drafts.ts';
import { showFault, useNavigation } from '../../state/ui/navigation.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Banner, EmptyState, Panel, Strip } from '../../widgets/base/panel.tsx';
import { FaultLink } from '../../widgets/base/place-link.tsx';
import { Chooser } from './chooser.tsx';
import { ExperimentForm } from './form/experiment-form.tsx';
import { partAtFault, planOf } from './form/plan.ts';
import { ResultsView } from './results/results-view.tsx';
import styles from './experiments.module.css';

export default function ExperimentsPanel() {
  const document = useProject(({ snapshot }) => snapshot.document);
  const all = useMemo(() => listed(document, 'experiments'), [document]);
  const chosen = useChosenExperiment(({ index }) => index);
  const toVary = useNavigation(({ toVary }) => toVary);
  const isRunning = useResults(({ running }) => running !== undefined);
  const index = Math.min(chosen ?? 0, all.length - 1);

  useEffect(() => {
    const { toVary } = useNavigation.getState();
    if (toVary) {
      useNavigation.setState({ toVary: undefined });
      varyThis(toVary);
    }
    if (useChosenExperiment.getState().index === undefined) chooseExperiment(0);
  }, [toVary, chosen]);

  if (index >= 0) return <Experiment all={all} index={index} />;
  const add = (
    <Button icon={Plus} variant="primary" onClick={() => addExperiment()}>
      New experiment
    </Button>
  );
  return (
    <Panel>
      {isRunning && (
        <Strip>
          <Progress />
        </Strip>
      )}
      <EmptyState icon={ChartSpline} title="No experiments" action={add}>
        {holdsOtherData(document, 'experiments')
          ? 'orrery.json holds something else under "experiments", which is left as it is.'
          : 'An experiment runs the world many times with other values, and plots what came of each. Right-click any field and choose Vary this.'}
      </EmptyState>
    </Panel>
  );
}

/** Counts what is still being typed. */
function runChosen(): void {
  commitDrafts();
  void runExperiment(chosenExperiment()!.spec);
}

function Experiment({ all, index }: { all: readonly Listed<ExperimentSpec>[]; index: number }) {
  const { name, spec, fault: malformed } = all[index]!;
  const snapshot = useProject(({ snapshot }) => snapshot);
  const plan = useMemo(() => (malformed ? {} : planOf(snapshot.document, spec)), [snapshot.document, spec, malformed]);
  const running = useResults(({ running }) => running?.name);
  const refusal = useResults(({ refusal }) => refusal);
  const fault = plan.fault ?? (refusal?.name === name && refusal.snapshot === snapshot ? refusal.fault : undefined);
  const part = fault && partAtFault(spec, fault);
  const isSearch = spec.least !== undefined;
  return (
    <Panel>
      <Strip>
        <Chooser all={all} index={index} />
        {running === undefined ? (
          <>
            <Button icon={isSearch ? Search : Play} variant="primary" disabled={Boolean(malformed)} onClick={runChosen}>
              {isSearch ? 'Search' : 'Run'}
            </Button>
            <span role="status" aria-label="Runs" className={styles.count} data-refused={Boolean(fault)}>
              {fault
                ? `It cannot run.${part === undefined ? '' : ` ${fault.message}`}`
                : plan.runs && `${isSearch ? 'At most ' : ''}${counted(plan.runs, 'run')}`}
            </span>
          </>
        ) : (
          <Progress of={running === name ? undefined : running} />
        )}
      </Strip>
      {malformed ? (
        <Malformed fault={{ ...malformed, path: ['experiments', index, ...(malformed.path ?? [])] }} />
      ) : (
        <>
          {fault && part === undefined && <Refusal fault={{ ...fault, path: undefined }} />}
          <div key={index} className={styles.split}>
            <ExperimentForm spec={spec} faultAt={(wanted) => (wanted === part ? fault?.message : undefined)} />
            <ResultsView spec={spec} />
          </div>
        </>
      )}
    </Panel>
  );
}

function Malformed({ fault }: { fault: Fault }) {
  const show = <Button onClick={() => showFault(fault)}>Show in orrery.json</Button>;
  return (
    <EmptyState icon={CircleAlert} title="This experiment cannot be read" action={show}>
      {fault.message}
    </EmptyState>
  );
}

function Refusal({ fault }: { fault: Fault }) {
  return (
    <Banner tone="error" label="Refusal">
      {fault.message} <FaultLink fault={fault} />
    </Banner>
  );
}

/** `of` names the experiment that runs, where another is on show. */
function Progress({ of }: { of?: string }) {
  const { progress, share } = useResults(({ running }) => running) ?? {};
  return (
    <>
      <Button icon={Square} onClick={cancelExperiment}>
        Cancel
      </Button>
      <progress aria-label="Progress" className={styles.progress} value={share} />
      <span className={styles.count}>{of === undefined ? progress : `${of}: ${progress}`}</span>
    </>
  );
}
