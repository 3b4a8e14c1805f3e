import { useEffect } from 'react';
import type { EntityPath, PathsRequest } from '../../../../engine/protocol/path-shapes.ts';
import { useTopic } from '../../../state/world/use-topic.ts';
import type { Surface } from '../gesture.ts';
import { type PathLook, pathsLayer } from './draw-paths.ts';

/** Draws the paths that are asked for on a stage, and gives them. An attached game has none, and must not be asked. */
export function usePaths(
  stage: Surface,
  request: PathsRequest | undefined,
  look: PathLook,
): readonly EntityPath[] | undefined {
  const paths = useTopic('paths', request?.refs.length ? request : undefined)?.paths;
  const { color, dashed } = look;
  useEffect(() => paths && stage.addLayer(pathsLayer(paths, { color, dashed })), [stage, paths, color, dashed]);
  return paths;
}
