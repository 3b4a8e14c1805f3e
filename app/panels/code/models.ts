import { PROJECT_FILE } from '../../../engine/project/document.ts';
import { GEN_FILE, generateModule } from '../../../engine/project/scripts/gen.ts';
import { setFileText } from '../../state/project/scripts/files.ts';
import { useOpenFile } from '../../state/ui/navigation.ts';
import { notifyFaults } from '../../state/ui/notices.ts';
import { useProject } from '../../state/project/project.ts';
import { fileText } from '../../state/project/snapshot.ts';
import { typeDocument, useDocumentDraft } from './document-draft.ts';
import { monaco, uriOf } from './monaco.ts';
import { scriptsOf, shownFile } from './open-file.ts';
import { announceScripts, setLibraryTypes, setProjectTypes } from './script-types.ts';
import { changeBetween } from './text-change.ts';

/** A file in Monaco. What is typed in it goes to the project, and what `show` brings does not. */
class FileModel {
  readonly #model: monaco.editor.ITextModel;
  #text: string;
  #showing = false;

  constructor(path: string, text: string) {
    this.#text = text;
    this.#model = monaco.editor.createModel(text, path === PROJECT_FILE ? 'json' : 'typescript', uriOf(path));
    this.#model.onDidChangeContent(() => {
      if (this.#showing) return;
      this.#text = this.#model.getValue();
      if (path === PROJECT_FILE) typeDocument(this.#text);
      else notifyFaults(setFileText(path, this.#text));
    });
  }

  /** Changes no more than it must, so the caret and the scroll stay. `afresh` also forgets Monaco's own undo. */
  show(text: string, afresh: boolean): void {
    if (text === this.#text && !afresh) return;
    const model = this.#model;
    this.#text = text;
    this.#showing = true;
    if (afresh) model.setValue(text);
    else {
      const change = changeBetween(model.getValue(), text.replace(/\r\n?|\n/g, model.getEOL()));
      const range = monaco.Range.fromPositions(model.getPositionAt(change.start), model.getPositionAt(change.end));
      model.pushStackElement();
      model.pushEditOperations(null, [{ range, text: change.text }], () => null);
      model.pushStackElement();
    }
    this.#showing = false;
  }

  dispose(): void {
    this.#model.dispose();
  }
}

const models = new Map<string, FileModel>();
let last: { opening?: number; document?: object; generated?: string } = {};

function sync(): void {
  const { snapshot, opening } = useProject.getState();
  const { document } = snapshot;
  const generated = (document === last.document ? last.generated : undefined) ?? generateModule(document);
  const texts = new Map(scriptsOf(snapshot).map((path) => [path, fileText(snapshot, path) ?? '']));
  texts.set(GEN_FILE, generated);
  const added = [...texts.keys()].filter((path) => !models.has(path));
  // Writing out a large project is costly, so the model of orrery.json is kept current only while it is shown.
  if (shownFile(snapshot, useOpenFile.getState().chosen) === PROJECT_FILE) {
    texts.set(PROJECT_FILE, useDocumentDraft.getState().draft?.text ?? fileText(snapshot, PROJECT_FILE)!);
  }

  for (const [path, model] of models) {
    if (texts.has(path) || (path === PROJECT_FILE && opening === last.opening)) continue;
    model.dispose();
    models.delete(path);
  }
  for (const [path, text] of texts) {
    const model = models.get(path);
    if (model) model.show(text, opening !== last.opening || (path === GEN_FILE && generated !== last.generated));
    else models.set(path, new FileModel(path, text));
  }
  if (generated !== last.generated) setProjectTypes(generated);
  setLibraryTypes(snapshot.files);
  if (added.length > 0) void announceScripts(added);
  last = { opening, document, generated };
}

/** Keeps Monaco's models in step with the project, until the function that it returns is called. */
export function syncModels(): () => void {
  sync();
  const stops = [useProject, useOpenFile, useDocumentDraft].map((store) => store.subscribe(sync));
  return () => stops.forEach((stop) => stop());
}
