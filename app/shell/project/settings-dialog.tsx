import { useId, useState, type ComponentProps, type SubmitEvent } from 'react';
import type { Fault } from '../../../engine/project/fault.ts';
import { currentDocument, editDocument } from '../../state/project/project.ts';
import { createStore } from '../../state/store.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Dialog } from '../../widgets/base/dialog.tsx';
import { InlineError, TextInput } from '../../widgets/base/inputs.tsx';
import { settingsOf, type SettingsText, withSettings } from './settings.ts';
import styles from './dialogs.module.css';

const useShown = createStore('app', { shown: false });
const hide = () => useShown.setState({ shown: false });

export function showSettings(): void {
  useShown.setState({ shown: true });
}

export function SettingsDialog() {
  return (
    useShown().shown && (
      <Dialog title="Name and settings" onClose={hide}>
        <SettingsForm />
      </Dialog>
    )
  );
}

function SettingsForm() {
  const [text, setText] = useState(() => settingsOf(currentDocument()));
  const [faults, setFaults] = useState<readonly Fault[]>([]);

  function apply(event: SubmitEvent) {
    event.preventDefault();
    const refusal = editDocument('Change settings', (document) => withSettings(document, text));
    if (refusal) setFaults(refusal);
    else hide();
  }

  const bind = (key: keyof SettingsText): Omit<SettingProps, 'label'> => ({
    value: text[key],
    error: faults.find(({ path }) => path?.at(-1) === key)?.message,
    onChange: (event) => setText({ ...text, [key]: event.target.value }),
  });
  return (
    <form className={styles.form} onSubmit={apply}>
      <Setting label="Name" placeholder="Untitled" {...bind('name')} />
      <Setting label="Steady steps a second" placeholder="60" inputMode="decimal" {...bind('steadyHz')}>
        How often the steady phase runs. Step lasts one such step.
      </Setting>
      <Setting label="Seed" placeholder="1" inputMode="numeric" {...bind('seed')}>
        The same seed gives the same spawns and random numbers.
      </Setting>
      <footer>
        <Button onClick={hide}>Cancel</Button>
        <Button type="submit" variant="primary">
          Apply
        </Button>
      </footer>
    </form>
  );
}

interface SettingProps extends ComponentProps<'input'> {
  label: string;
  error?: string;
}

function Setting({ label, error, children, ...input }: SettingProps) {
  const id = useId();
  return (
    <>
      <label htmlFor={id}>{label}</label>
      <div>
        <TextInput id={id} aria-invalid={error !== undefined} {...input} />
        {error ? <InlineError>{error}</InlineError> : <small>{children}</small>}
      </div>
    </>
  );
}
