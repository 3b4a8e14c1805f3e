import { useState } from 'react';
import { reasonOf } from '../../state/project/project.ts';
import { FormDialog, TextRow } from '../../widgets/forms/form-dialog.tsx';
import { type NameQuestion, useNameQuestion } from './scene-commands.ts';

const close = () => useNameQuestion.setState({ question: undefined });

export default function SceneDialog({ title, verb, name, answer }: NameQuestion) {
  const [text, setText] = useState(name);
  const [error, setError] = useState<string>();

  function submit() {
    const reason = reasonOf(answer(text.trim()));
    if (reason === undefined) close();
    else setError(reason);
  }

  return (
    <FormDialog title={title} verb={verb} onSubmit={submit} onClose={close}>
      <TextRow label="Name" value={text} error={error} onChange={({ target }) => setText(target.value)}>
        Scenes share traits, configs and scripts.
      </TextRow>
    </FormDialog>
  );
}
