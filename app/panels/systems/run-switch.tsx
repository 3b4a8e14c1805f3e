import { ask } from '../../state/world/world.ts';
import { Switch } from '../../widgets/base/inputs.tsx';

/** Turns a system, an observer or a bundle off and on. `held` is for one whose bundle is off. */
export function RunSwitch({ name, enabled, held }: { name: string; enabled: boolean; held?: boolean }) {
  return (
    <Switch
      label={`Run ${name}`}
      checked={enabled}
      disabled={held}
      onChange={(enabled) => void ask('enableSystem', { name, enabled })}
    />
  );
}
