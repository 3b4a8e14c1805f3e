import { CircleAlert, CircleCheck, TriangleAlert } from 'lucide-react';
import { useMemo } from 'react';
import { drawingWarnings } from '../../../engine/project/check/drawing-warnings.ts';
import { missingFiles, missingTileImages } from '../../../engine/project/check/missing-files.ts';
import type { findProblems, Problem } from '../../../engine/project/check/problems.ts';
import { withTileMapProblems } from '../../../engine/project/check/tile-map-problems.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { ownerLabel } from '../../../engine/project/edits/owners.ts';
import { besideFaults, type Fault } from '../../../engine/project/fault.ts';
import { isInScene, MAIN_SCENE, sceneNames, viewScene } from '../../../engine/project/scenes.ts';
import { withFixes } from '../../state/project/problems.ts';
import { sceneOf, useProject } from '../../state/project/project.ts';
import { openScene } from '../../state/project/scenes.ts';
import { currentChecks, useCodeProblems } from '../../state/project/scripts/code-problems.ts';
import { useLeftovers } from '../../state/project/scripts/follow-in-scripts.ts';
import { useMissingNames } from '../../state/project/scripts/use-missing-names.ts';
import { filesOf, fileText, type Snapshot, tileMapsOf } from '../../state/project/snapshot.ts';
import { useFaults } from '../../state/project/use-faults.ts';
import { showFault, subjectAt } from '../../state/ui/navigation.ts';
import { Button, LinkButton } from '../../widgets/base/button.tsx';
import { Message } from '../../widgets/base/message.tsx';
import { EmptyState, Panel, PanelBody } from '../../widgets/base/panel.tsx';
import styles from './problems-panel.module.css';
import { specFaults } from '../../../engine/experiments/specs.ts';
import { LESSON_FILE } from '../../../engine/lessons/format.ts';
import { lessonFaults } from '../../../engine/lessons/lesson-faults.ts';
import { scriptFixes } from '../../state/project/scripts/script-fixes.ts';
import { currentScene } from '../../state/project/project.ts';

const MAX_SHOWN = 200;

interface Listed {
  readonly problem: Problem;
  /** Given for another scene than the open one. */
  readonly scene?: string;
  /** It does not hold back Play. */
  readonly mild?: boolean;
}

/** The open scene's first, with those of what all scenes share. */
function problemsOf(document: ProjectDocument, open: string, find: typeof findProblems): Listed[] {
  const others = sceneNames(document).filter((scene) => scene !== open);
  return [
    ...find(viewScene(document, open)).map((problem) => ({ problem })),
    ...others.flatMap((scene) =>
      find(viewScene(document, scene)).flatMap((problem) => (isInScene(problem.path) ? { problem, scene } : [])),
    ),
  ];
}

function missingFilesOf(snapshot: Snapshot, scene: string): Listed[] {
  const hasFile = (path: string) => snapshot.files.has(path);
  const ofTiles = missingTileImages(tileMapsOf(snapshot), hasFile);
  const ofTraits = problemsOf(snapshot.document, scene, (view) => missingFiles(view, hasFile) as Problem[]);
  return [...ofTiles.map((problem) => ({ problem })), ...ofTraits];
}

/** Faults in the open scene's data that only show once its world is built, such as a layer's damaged `changes`. */
function onlyInWorld(faults: readonly Fault[], listed: readonly Listed[]): Listed[] {
  const known = new Set(listed.map(({ problem }) => problem.message));
  return faults.flatMap(({ path, ...fault }) => {
    if (!path || known.has(fault.message)) return [];
    return { problem: { ...fault, path: path[0] === 'scenes' ? path.slice(2) : path } };
  });
}

function Row({ problem, scene, mild, view }: Listed & { view: ProjectDocument }) {
  const { message, place, path } = problem;
  const subject = path && subjectAt(view, path);
  const where = subject ? ownerLabel(subject) : place && `${place.file}:${place.line}`;
  const inScene = (act: () => void) => () => {
    if (scene !== undefined) openScene(scene);
    if (scene === undefined || currentScene() === scene) act();
  };
  return (
    <li>
      {mild ? (
        <TriangleAlert role="img" aria-label="Warning" className={styles.mild} />
      ) : (
        <CircleAlert role="img" aria-label="Error" />
      )}
      <span className={styles.message}>
        <Message text={message} />
        {where && place?.file === LESSON_FILE && ` ${where}`}
        {where && place?.file !== LESSON_FILE && (
          <LinkButton onClick={inScene(() => showFault(problem))}>
            {where}
            {scene !== undefined && `, in ${scene === MAIN_SCENE ? 'the main scene' : scene}`}
          </LinkButton>
        )}
      </span>
      {(path ? withFixes(problem).fixes : scriptFixes(problem))?.map(({ label, run }) => (
        <Button key={label} onClick={inScene(run)}>
          {label}
        </Button>
      ))}
    </li>
  );
}

/** All that holds back Play, in any scene, then the warnings. */
export default function ProblemsPanel() {
  const snapshot = useProject((project) => project.snapshot);
  const open = useProject(sceneOf);
  const { document } = snapshot;
  const ofData = useMemo(
    () => problemsOf(snapshot.document, open, withTileMapProblems(tileMapsOf(snapshot))),
    [snapshot, open],
  );
  const ofDrawing = useMemo(() => problemsOf(document, open, drawingWarnings), [document, open]);
  const ofFiles = useMemo(() => missingFilesOf(snapshot, open), [snapshot, open]);
  const ofRuns = useMemo(() => specFaults(document), [document]);
  const ofLesson = useMemo(
    () => (snapshot.files.has(LESSON_FILE) ? Object.values(lessonFaults(filesOf(snapshot))).flat() : []),
    [snapshot],
  );
  const ofWorld = useFaults();
  const ofScripts = ofWorld.filter(({ path }) => !path);
  const { faults, scripts } = useLeftovers();
  const leftovers = faults.filter(({ place }) => place && fileText(snapshot, place.file) === scripts[place.file]);
  const code = useCodeProblems();
  const ofDraft = useProject(({ opening }) => (code.draft?.opening === opening ? code.draft.faults : undefined)) ?? [];
  const ofTypes = currentChecks(code, snapshot).flatMap(({ faults }) => besideFaults(faults, ofScripts));
  const missing = useMissingNames();
  const ofNames = besideFaults(missing ?? [], [...ofScripts, ...leftovers, ...ofTypes]);
  const listed: Listed[] = [
    ...ofScripts.map((problem) => ({ problem })),
    ...ofData,
    ...onlyInWorld(ofWorld, ofData),
    ...[...ofDrawing, ...ofFiles].map((listed) => ({ ...listed, mild: true })),
    ...[...ofRuns, ...ofLesson, ...ofDraft, ...leftovers, ...ofNames, ...ofTypes].map((problem) => ({
      problem,
      mild: true,
    })),
  ];
  if (listed.length === 0 && !missing) return <Panel />;
  if (listed.length === 0)
    return (
      <EmptyState icon={CircleCheck} title="No problems">
        Faults in the project and its scripts are listed here.
      </EmptyState>
    );
  return (
    <Panel>
      <PanelBody>
        <ul className={styles.list} aria-label="Problems">
          {listed.slice(0, MAX_SHOWN).map((item, index) => (
            <Row key={index} {...item} view={viewScene(document, item.scene ?? open)} />
          ))}
          {listed.length > MAX_SHOWN && <li>and {listed.length - MAX_SHOWN} more</li>}
        </ul>
      </PanelBody>
    </Panel>
  );
}
