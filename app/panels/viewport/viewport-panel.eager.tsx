import { useEffect } from 'react';
import { cancelPick, usePicking } from '../../state/entities/picking.ts';
import { useSpatial } from '../../state/world/dimensions.ts';
import { Button } from '../../widgets/base/button.tsx';
import { fetched } from '../../widgets/base/fetched.tsx';
import { useDrawingProblems } from './drawing-problems.ts';
import { FlatView } from './flat-view.tsx';
import { MarkedQuery } from './marked-query.tsx';
import styles from './viewport-panel.module.css';

const ProblemList = fetched(() => import('./problem-list.tsx'));
const SpaceView = fetched(() => import('./space/space-view.tsx'));

export default function ViewportPanel() {
  const View = useSpatial() ? SpaceView : FlatView;
  const problems = Object.values(useDrawingProblems()).flat();
  return (
    <View>
      {problems.length > 0 && <ProblemList problems={problems} />}
      <MarkedQuery />
      <PickPrompt />
    </View>
  );
}

function PickPrompt() {
  const purpose = usePicking(({ pick }) => pick?.purpose);
  useEffect(() => {
    if (purpose === undefined) return;
    const onKeyDown = (event: globalThis.KeyboardEvent) => {
      if (event.key !== 'Escape') return;
      event.stopPropagation();
      cancelPick();
    };
    window.addEventListener('keydown', onKeyDown, true);
    return () => window.removeEventListener('keydown', onKeyDown, true);
  }, [purpose]);
  if (purpose === undefined) return null;
  return (
    <div role="status" className={styles.prompt}>
      <span>
        Click an entity for <strong>{purpose}</strong>
      </span>
      <Button onClick={cancelPick}>Cancel</Button>
    </div>
  );
}
