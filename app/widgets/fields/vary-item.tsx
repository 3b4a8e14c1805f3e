import { ChartLine } from 'lucide-react';
import type { Varied } from '../../../engine/experiments/choices.ts';
import { askToVary } from '../../state/ui/navigation.ts';
import { lackOf } from '../../state/world/world.ts';
import { MenuItem } from '../base/menu.tsx';

export function VaryItem({ children = 'Vary this', ...varied }: Varied & { children?: string }) {
  return (
    <MenuItem icon={ChartLine} lack={lackOf('author')} onSelect={() => askToVary(varied)}>
      {children}
    </MenuItem>
  );
}
