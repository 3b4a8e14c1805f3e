import { PenLine } from 'lucide-react';
import { MenuItem, MenuSeparator, Submenu } from '../../../widgets/base/menu.tsx';
import { toggleAuthor, useAuthors } from './time-settings.ts';

/** The switches for what is drawn over a running world. */
export default function TimeMenu() {
  const { known, hidden } = useAuthors();
  return (
    <>
      {known.length > 0 && <MenuSeparator />}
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
