import type { Surface } from '../gesture.ts';
import { DebugDrawings } from './debug-drawings.tsx';

/** What is drawn over a project's world from Play until Stop. */
export default function TimeLayers({ stage }: { stage: Surface }) {
  return <DebugDrawings stage={stage} />;
}
