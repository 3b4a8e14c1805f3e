import type { ExperimentSpec } from '../../../../engine/experiments/specs.ts';
import { MAIN_SCENE, sceneAt, sceneNames, viewScene } from '../../../../engine/project/scenes.ts';
import { editExperiment } from '../../../state/experiments/experiments.ts';
import { useProject } from '../../../state/project/project.ts';
import { sceneTitle } from '../../../state/project/scenes.ts';
import { notifyFaults } from '../../../state/ui/notices.ts';
import { Select } from '../../../widgets/base/inputs.tsx';
import { DraftInput } from '../../../widgets/forms/draft-input.tsx';
import { type FormProps, Group, Hint, Labelled } from './form-parts.tsx';
import styles from './form.module.css';
import { Measures } from './measures.tsx';
import type { FaultAt } from './plan.ts';
import { QueryDraft } from './query-draft.tsx';
import { RecordingRow } from './recording-row.tsx';
import { Variables } from './variables.tsx';

export function ExperimentForm({ spec, faultAt }: { spec: ExperimentSpec; faultAt: FaultAt }) {
  const document = useProject(({ snapshot }) => snapshot.document);
  const { name, scene = MAIN_SCENE, until = '', least = '', recording } = spec;
  const view = viewScene(document, sceneAt(document, scene) ? scene : MAIN_SCENE);
  const edit: FormProps['edit'] = (label, change) => editExperiment(name, label, change);
  const props = { spec, view, faultAt, edit };
  const scenes = [...new Set([MAIN_SCENE, ...sceneNames(document), scene])];

  function setCount(key: 'ticks' | 'seeds', text: string, mayBeEmpty: boolean) {
    const count = text.trim() === '' ? undefined : Number(text.replace(/(?<=\d),(?=\d{3}\b)/g, ''));
    const fits = count === undefined ? mayBeEmpty : Number.isSafeInteger(count) && count >= 1;
    return fits
      ? edit(`Set the ${key} of ${name}`, { [key]: count })
      : [{ message: 'Give a whole number, from 1 up.' }];
  }

  const query = (key: 'until' | 'least') => ({
    view,
    refusal: faultAt(key),
    onCommit: (text: string) => notifyFaults(edit(`Edit the experiment ${name}`, { [key]: text || undefined })),
  });
  return (
    <div className={styles.form}>
      <Variables {...props} />
      <Measures {...props} />
      <Group title="Each run">
        <Labelled label="Stop when">
          <QueryDraft label="Stop when" placeholder="Its ticks are up" value={until} {...query('until')} />
        </Labelled>
        <Labelled label={until ? 'Most ticks' : 'Ticks'}>
          <DraftInput
            label="Ticks"
            inputMode="numeric"
            placeholder={recording === undefined ? undefined : "The recording's"}
            value={String(spec.ticks ?? '')}
            onCommit={(text) => setCount('ticks', text, recording !== undefined)}
          />
        </Labelled>
        <Labelled label="Seeds">
          <DraftInput
            label="Seeds"
            inputMode="numeric"
            title="Each value is run once with each seed, from 1 to this."
            placeholder="The project's own"
            value={String(spec.seeds ?? '')}
            onCommit={(text) => setCount('seeds', text, true)}
          />
        </Labelled>
        {scenes.length > 1 && (
          <Labelled label="Scene" fault={faultAt('scene')}>
            <Select
              aria-label="Scene of the runs"
              value={scene}
              options={scenes.map((value) => ({ value, label: sceneTitle(value) }))}
              onChange={(scene) => notifyFaults(edit(`Set the scene of ${name}`, { scene: scene || undefined }))}
            />
          </Labelled>
        )}
        <RecordingRow {...props} />
      </Group>
      <Group title="Find the least value">
        <QueryDraft
          label="Find the least value for which"
          placeholder="For which this holds"
          value={least}
          {...query('least')}
        />
        {least && <Hint>It must hold at the end of the run, with every seed.</Hint>}
      </Group>
    </div>
  );
}
