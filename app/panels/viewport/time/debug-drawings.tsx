import { useEffect } from 'react';
import { useSpatial } from '../../../state/world/dimensions.ts';
import { useTopic } from '../../../state/world/use-topic.ts';
import { useDrawingProblems } from '../drawing-problems.ts';
import type { Surface } from '../gesture.ts';
import { drawingsLayer } from './draw-drawings.ts';
import { forgetShownAuthors, noteAuthors, useAuthors } from './time-settings.ts';

/** Shows what scripts draw with `world.draw`. */
export function DebugDrawings({ stage }: { stage: Surface }) {
  const hidden = useAuthors((authors) => authors.hidden);
  const spatial = useSpatial();
  const drawings = useTopic('drawings', { hidden });
  const problems = JSON.stringify(drawings?.problems ?? []);

  useEffect(() => {
    if (!drawings) return;
    noteAuthors(drawings.authors.map(({ name }) => name));
    return drawings.numbers.length > 0 ? stage.addLayer(drawingsLayer(drawings, spatial)) : undefined;
  }, [stage, drawings, spatial]);

  useEffect(() => {
    useDrawingProblems.setState({ ofScripts: JSON.parse(problems) as string[] });
    return () => useDrawingProblems.setState({ ofScripts: [] });
  }, [problems]);

  useEffect(() => forgetShownAuthors, []);
  return null;
}
