import { type ComponentProps, useState } from 'react';
import type { Fault } from '../../../engine/project/fault.ts';
import { currentDocument, editDocument } from '../../state/project/project.ts';
import { FormDialog, TextRow } from '../../widgets/forms/form-dialog.tsx';
import { closeOverlay } from '../commands/overlay.ts';
import { settingsOf, type SettingsText, withSettings } from './settings.ts';

export function SettingsDialog() {
  const [text, setText] = useState(() => settingsOf(currentDocument()));
  const [faults, setFaults] = useState<readonly Fault[]>([]);

  function apply() {
    const refusal = editDocument('Change settings', (document) => withSettings(document, text));
    if (refusal) setFaults(refusal);
    else closeOverlay();
  }

  const bind = (key: keyof SettingsText): Omit<ComponentProps<typeof TextRow>, 'label'> => ({
    value: text[key],
    error: faults.find(({ path }) => path?.at(-1) === key)?.message,
    onChange: (event) => setText({ ...text, [key]: event.target.value }),
  });
  return (
    <FormDialog title="Name and settings" verb="Apply" onSubmit={apply} onClose={closeOverlay}>
      <TextRow label="Name" placeholder="Untitled" {...bind('name')} />
      <TextRow label="Steady steps a second" placeholder="60" inputMode="decimal" {...bind('steadyHz')}>
        How often the steady phase runs. Step lasts one such step.
      </TextRow>
      <TextRow label="Seed" placeholder="1" inputMode="numeric" {...bind('seed')}>
        The same seed gives the same spawns and random numbers.
      </TextRow>
    </FormDialog>
  );
}
