// Monaco's TypeScript worker. Started under the name "rename", it rewrites scripts instead, with no editor loaded.
import { libFileMap, ts, TypeScriptWorker } from 'monaco-editor/languages/features/typescript/ts.worker';
import type { Named } from '../../../engine/project/document.ts';
import type { QuotedMembers } from './quoted-members.ts';
import type { RenameRequest } from './rename-request.ts';
import { rewriteScripts } from './rewrite-scripts.ts';
import { librariesOf, ScriptProgram } from './script-program.ts';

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

let program: ScriptProgram | undefined;

if (self.name === 'rename') {
  self.onmessage = ({ data }: MessageEvent<{ request: RenameRequest; engineTypes: Named<string> }>) => {
    program ??= new ScriptProgram(ts.typescript, librariesOf(libFileMap, data.engineTypes));
    self.postMessage(rewriteScripts(program, data.request));
  };
}
