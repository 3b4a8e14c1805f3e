import { useEffect, useState } from 'react';
import { seek } from '../../../state/debugger/debugger.ts';
import { useSpatial } from '../../../state/world/dimensions.ts';
import { useTopic } from '../../../state/world/use-topic.ts';
import { useWorld } from '../../../state/world/world.ts';
import type { Surface } from '../gesture.ts';
import { spanAround, PathTrail } from './trail.ts';

/** Draws where these entities have been and will be, and makes that a link to each tick. */
export function Trails({ stage, refs }: { stage: Surface; refs: readonly string[] }) {
  const tick = useWorld(({ status }) => status.tick);
  const playing = useWorld(({ status }) => status.mode === 'playing');
  const spatial = useSpatial();
  // A trail that begins during play starts there, until the first pause, so that no replay slows the world.
  const [earliest, setEarliest] = useState(playing ? tick : 0);
  if (!playing && earliest > 0) setEarliest(0);
  const { from, to } = spanAround(tick);
  const paths = useTopic('paths', { refs, from: Math.max(from, earliest), to, spatial })?.paths;

  useEffect(() => paths && show(stage, new PathTrail(paths, tick)), [stage, paths, tick]);
  return null;
}

function show(stage: Surface, trail: PathTrail): () => void {
  const remove = stage.addLayer(trail.layer);
  stage.linkAt = (at) => {
    const tick = trail.tickAt(at);
    return tick === undefined ? undefined : { text: `Go to tick ${tick}`, follow: () => void seek({ tick }) };
  };
  return () => {
    remove();
    stage.linkAt = undefined;
  };
}
