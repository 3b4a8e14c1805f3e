import { useTimeline } from '../../../state/debugger/debugger.ts';
import { useSelectedEntities } from '../../../state/entities/selection.ts';
import type { Surface } from '../gesture.ts';
import { DebugDrawings } from './debug-drawings.tsx';
import { useTrails } from './time-settings.ts';
import { Trails } from './trails.tsx';

/** Of a larger selection, only the first have trails. */
const MOST_TRAILS = 8;

/** What is drawn over a project's world from Play until Stop. */
export default function TimeLayers({ stage }: { stage: Surface }) {
  const refs = useSelectedEntities().slice(0, MOST_TRAILS);
  const { shown } = useTrails();
  // Both runs then have paths of their own.
  const holdsRun = useTimeline(({ timeline }) => timeline?.other?.held);
  return (
    <>
      {shown && !holdsRun && refs.length > 0 && <Trails key={JSON.stringify(refs)} stage={stage} refs={refs} />}
      <DebugDrawings stage={stage} />
    </>
  );
}
