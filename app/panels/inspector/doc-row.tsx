import type { ProjectDocument } from '../../../engine/project/document.ts';
import { editDocument } from '../../state/project/project.ts';
import { DraftInput } from '../../widgets/forms/draft-input.tsx';
import { FormRow } from '../../widgets/forms/form-row.tsx';

interface DocRowProps {
  name: string;
  doc: string | undefined;
  change(document: ProjectDocument, doc: string | undefined): ProjectDocument;
}

export function DocRow({ name, doc = '', change }: DocRowProps) {
  return (
    <FormRow label="Doc">
      <DraftInput
        multiline
        label={`Doc of ${name}`}
        placeholder="What it is for"
        value={doc}
        onCommit={(text) => editDocument(`Describe ${name}`, (document) => change(document, text || undefined))}
      />
    </FormRow>
  );
}
