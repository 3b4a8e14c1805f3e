// Eager, since "who wrote this?" must answer sooner than a panel that is fetched can.
import { useWhy } from '../../state/debugger/debugger.ts';
import { fetched } from '../../widgets/base/fetched.tsx';
import { Segmented } from '../../widgets/base/inputs.tsx';
import { Needing } from '../../widgets/base/needing.tsx';
import { Panel, Strip } from '../../widgets/base/panel.tsx';
import { WhoWrote } from './who-wrote.tsx';
import { useTaped } from '../../state/world/world.ts';

const WhyNot = fetched(() => import('./why-not.tsx'));
const Despawned = fetched(() => import('./despawned.tsx'));

const WHO = { value: 'who', label: 'Who wrote this?' } as const;
const WHY_NOT = { value: 'why-not', label: 'Why not?' } as const;
const DESPAWNED = { value: 'despawned', label: 'Who was despawned?' } as const;
const BODIES = { who: WhoWrote, 'why-not': WhyNot, despawned: Despawned };

export default function WhyPanel() {
  // A tape knows of all the dead, and nothing of what systems query.
  const views = [WHO, useTaped() ? DESPAWNED : WHY_NOT];
  const chosen = useWhy((why) => why.view);
  const view = views.some(({ value }) => value === chosen) ? chosen : 'who';
  const Body = BODIES[view];
  return (
    <Panel>
      <Strip>
        <Segmented label="Question" value={view} options={views} onChange={(view) => useWhy.setState({ view })} />
      </Strip>
      <Needing capability={view === 'why-not' ? 'why-not' : 'who-wrote'}>
        <Body />
      </Needing>
    </Panel>
  );
}
