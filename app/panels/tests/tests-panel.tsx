import { FlaskConical, Play, Plus, Square, Upload } from 'lucide-react';
import { useMemo, useState } from 'react';
import { holdsOtherData, type Listed, listed, type TestSpec } from '../../../engine/experiments/specs.ts';
import { testFromRecording } from '../../state/experiments/make-tests.ts';
import { cancelTests, runTests, useTests } from '../../state/experiments/tests.ts';
import { useProject } from '../../state/project/project.ts';
import { Button } from '../../widgets/base/button.tsx';
import { EmptyState, Panel, PanelBody, Spacer, Strip } from '../../widgets/base/panel.tsx';
import { TestDialog } from './test-dialog.tsx';
import { TestRow } from './test-row.tsx';
import styles from './tests-panel.module.css';
import { pickFile } from '../../widgets/base/pick-files.ts';

const chooseRecording = () => pickFile('.zip', testFromRecording);

export default function TestsPanel() {
  const document = useProject(({ snapshot }) => snapshot.document);
  const tests = useMemo(() => listed(document, 'tests'), [document]);
  const isRunning = useTests(({ waiting }) => waiting.length > 0);
  const [editing, setEditing] = useState<{ readonly spec?: TestSpec }>();
  const adders = (
    <>
      <Button icon={Plus} variant={tests.length > 0 ? 'ghost' : 'primary'} onClick={() => setEditing({})}>
        New test
      </Button>
      <Button icon={Upload} variant={tests.length > 0 ? 'ghost' : 'plain'} onClick={chooseRecording}>
        From a recording…
      </Button>
    </>
  );
  return (
    <Panel>
      {tests.length === 0 ? (
        <EmptyState icon={FlaskConical} title="No tests" action={adders}>
          {holdsOtherData(document, 'tests')
            ? 'orrery.json holds something else under "tests", which is left as it is.'
            : 'A test says what must never happen, or what must hold at the end. A breakpoint can be kept as one too.'}
        </EmptyState>
      ) : (
        <>
          <Strip>
            <Button icon={isRunning ? Square : Play} onClick={() => (isRunning ? cancelTests() : void runTests())}>
              {isRunning ? 'Cancel' : 'Run all'}
            </Button>
            <Tally tests={tests} />
            <Spacer />
            {adders}
          </Strip>
          <PanelBody>
            <ul aria-label="Tests" className={styles.list}>
              {tests.map((test, index) => (
                <TestRow key={index} test={test} index={index} onEdit={() => setEditing({ spec: test.spec })} />
              ))}
            </ul>
          </PanelBody>
        </>
      )}
      {editing && <TestDialog spec={editing.spec} onClose={() => setEditing(undefined)} />}
    </Panel>
  );
}

function Tally({ tests }: { tests: readonly Listed<TestSpec>[] }) {
  const { results, waiting } = useTests();
  const names = tests.flatMap(({ name, fault }) => (fault ? [] : name));
  const done = names.flatMap((name) => (waiting.includes(name) ? [] : (results.get(name) ?? [])));
  const failed = done.filter(({ failed, refusal }) => failed ?? refusal).length;
  const counts = {
    passed: done.length - failed,
    failed,
    'cannot be read': tests.length - names.length,
    'to run': waiting.length,
  };
  const parts = Object.entries(counts).flatMap(([word, count]) => (count > 0 ? `${count} ${word}` : []));
  return (
    <span role="status" aria-label="Results" className={styles.muted}>
      {parts.join(', ')}
    </span>
  );
}
