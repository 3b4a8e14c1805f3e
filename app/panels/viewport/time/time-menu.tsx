import { PenLine } from 'lucide-react';
import { MenuItem, MenuSeparator, Submenu } from '../../../widgets/base/menu.tsx';
import { toggleAuthor, toggleTrails, useAuthors, useTrails } from './time-settings.ts';

/** The switches for what is drawn over a running world. */
export default function TimeMenu() {
  const { known, hidden } = useAuthors();
  const { shown } = useTrails();
  return (
    <>
      <MenuSeparator />
      <MenuItem checked={shown} onSelect={toggleTrails}>
        Show the selection’s trail
      </MenuItem>
      {known.length > 0 && (
        <Submenu icon={PenLine} label="Debug drawings">
          {known.map((name) => (
            <MenuItem key={name} checked={!hidden.includes(name)} onSelect={() => toggleAuthor(name)}>
              {name}
            </MenuItem>
          ))}
        </Submenu>
      )}
    </>
  );
}
