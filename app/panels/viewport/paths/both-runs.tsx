import { useEffect, useState } from 'react';
import { useTimeline } from '../../../state/debugger/debugger.ts';
import { useSelectedEntities } from '../../../state/entities/selection.ts';
import { useSpatial } from '../../../state/world/dimensions.ts';
import { useTopic } from '../../../state/world/use-topic.ts';
import type { Surface } from '../gesture.ts';
import { ghostsLayer } from './draw-ghosts.ts';
import { usePaths } from './use-paths.ts';

/** How many ticks the paths reach to each side of the playhead. */
const REACH = 120;
const MOST_CONCERNED = 8;
const OLD_COLOR = '#e8ecf4';
const NEW_COLOR = '#5ee6a8';

/** Draws the run that is held as ghosts and dashed paths, and the paths of the one on show beside them. */
export default function BothRuns({ stage }: { stage: Surface }) {
  const spatial = useSpatial();
  const now = useTimeline(({ timeline }) => timeline?.now.tick ?? 0);
  const shared = useTimeline(({ timeline }) => timeline?.other?.from ?? 0);
  const selected = useSelectedEntities();
  const concerned = useConcerned();
  const refs = selected.length > 0 ? selected : concerned;
  const request = { refs, spatial, from: Math.max(Math.min(shared, now), now - REACH), to: now + REACH };
  usePaths(stage, { ...request, other: true }, { color: OLD_COLOR, dashed: true });
  usePaths(stage, request, { color: NEW_COLOR });
  const ghosts = useTopic('ghosts', { spatial })?.ghosts;
  useEffect(() => ghosts && stage.addLayer(ghostsLayer(ghosts, OLD_COLOR)), [stage, ghosts]);
  return null;
}

/** The entities that were last seen to be changed, or to part. */
function useConcerned(): readonly string[] {
  const report = useTopic('parting', null, { calm: true });
  const [concerned, setConcerned] = useState<readonly string[]>([]);
  const differences = report?.state === 'done' ? [...(report.parting?.differences.list ?? []), ...report.given] : [];
  const refs = [...new Set(differences.flatMap(({ ref }) => ref ?? []))].slice(0, MOST_CONCERNED);
  if (refs.length > 0 && refs.join() !== concerned.join()) setConcerned(refs);
  return concerned;
}
