import { ask, useLack } from '../../state/world/world.ts';
import { Switch } from '../../widgets/base/inputs.tsx';

/** Turns a system, an observer or a bundle off and on. `held` is for one whose bundle is off. */
export function RunSwitch({ name, enabled, held }: { name: string; enabled: boolean; held?: boolean }) {
  const noEdit = useLack('edit');
  return (
    <Switch
      label={`Run ${name}`}
      checked={enabled}
      disabled={held || noEdit !== undefined}
      onChange={(enabled) => void ask('enableSystem', { name, enabled })}
    />
  );
}
