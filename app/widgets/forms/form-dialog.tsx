import { type ComponentProps, type SubmitEvent, useId } from 'react';
import { Button } from '../base/button.tsx';
import { Dialog } from '../base/dialog.tsx';
import { InlineError, TextInput } from '../base/inputs.tsx';
import styles from './form-dialog.module.css';

interface FormDialogProps extends ComponentProps<typeof Dialog> {
  /** The label of the button that submits it. */
  verb: string;
  onSubmit(): void;
}

export function FormDialog({ verb, onSubmit, className = styles.form, children, ...dialog }: FormDialogProps) {
  function submit(event: SubmitEvent) {
    event.preventDefault();
    onSubmit();
  }
  return (
    <Dialog {...dialog}>
      <form className={className} onSubmit={submit}>
        {children}
        <footer>
          <Button onClick={dialog.onClose}>Cancel</Button>
          <Button type="submit" variant="primary">
            {verb}
          </Button>
        </footer>
      </form>
    </Dialog>
  );
}

/** `children` explain it, until there is an error to show in their place. */
export function TextRow({
  label,
  error,
  children,
  ...input
}: ComponentProps<'input'> & { label: string; error?: string }) {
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
