// Eager, since "who wrote this?" must answer sooner than a panel that is fetched can.
import { useWhy } from '../../state/debugger/debugger.ts';
import { fetched } from '../../widgets/base/fetched.tsx';
import { Segmented } from '../../widgets/base/inputs.tsx';
import { Needing } from '../../widgets/base/needing.tsx';
import { Panel, Strip } from '../../widgets/base/panel.tsx';
import { WhoWrote } from './who-wrote.tsx';

const WhyNot = fetched(() => import('./why-not.tsx'));

const VIEWS = [
  { value: 'who', label: 'Who wrote this?' },
  { value: 'why-not', label: 'Why not?' },
] as const;

export default function WhyPanel() {
  const view = useWhy((why) => why.view);
  return (
    <Panel>
      <Strip>
        <Segmented label="Question" value={view} options={VIEWS} onChange={(view) => useWhy.setState({ view })} />
      </Strip>
      <Needing capability={view === 'who' ? 'who-wrote' : 'why-not'}>
        {view === 'who' ? <WhoWrote /> : <WhyNot />}
      </Needing>
    </Panel>
  );
}
