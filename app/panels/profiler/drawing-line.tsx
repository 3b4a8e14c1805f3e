import { counted } from '../../../engine/core/counted.ts';
import { useDrawingCost } from '../../state/debugger/drawing-cost.ts';
import { Strip } from '../../widgets/base/panel.tsx';
import { millisecondsText } from '../../widgets/values/measures.ts';
import styles from './profiler-panel.module.css';

/** What the viewport's latest drawing in three dimensions took. */
export function DrawingLine() {
  const { cost } = useDrawingCost();
  if (!cost) return null;
  const { calls, triangles, script, gpu } = cost;
  return (
    <Strip>
      <output aria-label="Drawing" aria-live="off" className={styles.note}>
        Drawing: {counted(calls, 'draw call')}, {counted(triangles, 'triangle')}, {millisecondsText(script)} ms of
        script
        {gpu !== undefined && `, ${millisecondsText(gpu)} ms on the GPU`}
      </output>
    </Strip>
  );
}
