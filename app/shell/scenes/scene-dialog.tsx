import { type SubmitEvent, useId, useState } from 'react';
import { reasonOf } from '../../state/project/project.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Dialog } from '../../widgets/base/dialog.tsx';
import { InlineError, TextInput } from '../../widgets/base/inputs.tsx';
import styles from '../project/dialogs.module.css';
import { type NameQuestion, useNameQuestion } from './scene-commands.ts';

const close = () => useNameQuestion.setState({ question: undefined });

export function SceneDialog() {
  const { question } = useNameQuestion();
  return (
    question && (
      <Dialog title={question.title} onClose={close}>
        <NameForm {...question} />
      </Dialog>
    )
  );
}

function NameForm({ verb, name, answer }: NameQuestion) {
  const [text, setText] = useState(name);
  const [error, setError] = useState<string>();
  const id = useId();

  function submit(event: SubmitEvent) {
    event.preventDefault();
    const reason = reasonOf(answer(text.trim()));
    if (reason === undefined) close();
    else setError(reason);
  }

  return (
    <form className={styles.form} onSubmit={submit}>
      <label htmlFor={id}>Name</label>
      <div>
        <TextInput
          id={id}
          value={text}
          aria-invalid={error !== undefined}
          onChange={({ target }) => setText(target.value)}
        />
        {error ? <InlineError>{error}</InlineError> : <small>Scenes share traits, configs and scripts.</small>}
      </div>
      <footer>
        <Button onClick={close}>Cancel</Button>
        <Button type="submit" variant="primary">
          {verb}
        </Button>
      </footer>
    </form>
  );
}
