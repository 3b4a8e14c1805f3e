import { UsageError } from '../../../engine/core/errors.ts';
import { targetText, type Varied } from '../../../engine/experiments/choices.ts';
import { valuesAround } from '../../../engine/experiments/first-values.ts';
import type { ExperimentSpec } from '../../../engine/experiments/specs.ts';
import { sameTarget, targetOf } from '../../../engine/experiments/targets.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { MAIN_SCENE } from '../../../engine/project/scenes.ts';
import { currentDocument, currentScene } from '../project/project.ts';
import { faultsOf, notifyFaults } from '../ui/notices.ts';
import { addExperiment, chosenExperiment, editExperiment } from './experiments.ts';

/**
 * Adds it to the experiment that was last on show. It starts a new one if none has been, or if that one cannot take it:
 * it is malformed, of another scene, or a search that has its one target.
 */
export function varyThis(varied: Varied): void {
  const view = currentDocument();
  const target = targetText(view, varied);
  const { spec, fault } = chosenExperiment() ?? {};
  const isFull = spec?.least !== undefined && Object.keys(spec.vary ?? {}).some((other) => other !== target);
  const takesIt = !fault && !isFull && (spec?.scene ?? MAIN_SCENE) === currentScene();
  addVariable(view, takesIt ? spec : undefined, target);
}

/** With values round the one that it has in `view`. Without a spec, it starts a new experiment. */
export function addVariable(view: ProjectDocument, spec: ExperimentSpec | undefined, target: string): void {
  try {
    if (sameTarget(view, target, Object.keys(spec?.vary ?? {}))) return;
    const vary = { ...spec?.vary, [target]: valuesAround(targetOf(view, target)) };
    if (spec) notifyFaults(editExperiment(spec.name, `Vary ${target}`, { vary }));
    else addExperiment({ vary });
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    notifyFaults(faultsOf(error));
  }
}
