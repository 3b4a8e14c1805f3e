// Monaco's TypeScript worker, with one more question that it can answer.
import { TypeScriptWorker } from 'monaco-editor/languages/features/typescript/ts.worker';
import type { QuotedMembers } from './quoted-members.ts';

const quotedMembers: QuotedMembers & ThisType<TypeScriptWorker> = {
  async getQuotedMembers(file, offset) {
    const found = this.getLanguageService().getCompletionsAtPosition(file, offset, {
      includeCompletionsWithInsertText: true,
      quotePreference: 'single',
    });
    return (found?.entries ?? []).flatMap(({ name, insertText, replacementSpan, sortText }) =>
      replacementSpan && insertText?.includes("['") ? { name, insertText, start: replacementSpan.start, sortText } : [],
    );
  },
};
Object.assign(TypeScriptWorker.prototype, quotedMembers);
