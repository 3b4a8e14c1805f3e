import { isModel } from '../../../../engine/interchange/model-path.ts';
import { formatFault, ProjectError } from '../../../../engine/project/fault.ts';
import type { Sprites } from '../../sprites.ts';
import type { ReportProblem } from '../textures.ts';
import type { LoadedModel } from './model.ts';
import { asBytes } from '../../../../engine/project/file-content.ts';

interface Entry {
  /** What the project had at each path that it was read from. */
  readonly sources: Map<string, unknown>;
  model?: LoadedModel;
  problem?: string;
  /** Settles once it has one or the other. */
  loading?: Promise<void>;
}

/** A project's models, loaded as they are first drawn, and kept until their files change. */
export class Models {
  /** Goes up whenever what `get` gives has changed. */
  version = 0;
  readonly #entries = new Map<string, Entry>();

  constructor(private readonly files: Pick<Sprites, 'read' | 'onDecoded'>) {}

  /** Undefined while it is being loaded, and null for one that cannot be, of which `report` is told. */
  get(path: string, report: ReportProblem): LoadedModel | null | undefined {
    const { model, problem } = this.#entries.get(path) ?? this.#load(path);
    if (problem) report(problem);
    return problem ? null : model;
  }

  /** Waits until each has been loaded or refused. */
  async load(paths: readonly string[]): Promise<void> {
    this.dropChanged();
    await Promise.all(paths.map((path) => (this.#entries.get(path) ?? this.#load(path)).loading));
  }

  /** Call before each drawing. */
  dropChanged(): void {
    for (const [path, { sources }] of this.#entries) {
      if ([...sources].some(([source, content]) => this.files.read(source) !== content)) this.#drop(path);
    }
  }

  clear(): void {
    for (const path of this.#entries.keys()) this.#drop(path);
  }

  #drop(path: string): void {
    this.#entries.get(path)!.model?.dispose();
    this.#entries.delete(path);
    this.version++;
  }

  #load(path: string): Entry {
    const content = this.files.read(path);
    const entry: Entry = { sources: new Map([[path, content]]) };
    this.#entries.set(path, entry);
    if (content === undefined || !isModel(path))
      return Object.assign(entry, { problem: `The project has no model ${path}.` });
    const read = (source: string) => {
      const held = source === path ? content : this.files.read(source);
      entry.sources.set(source, held);
      return held === undefined ? undefined : asBytes(held);
    };
    entry.loading = import('./load-model.ts')
      .then(({ loadModel }) => loadModel(path, read))
      .then((model) => (this.#entries.get(path) === entry ? (entry.model = model) : model.dispose()))
      .catch((error: Error) => (entry.problem = problemOf(path, error)))
      .then(() => {
        this.version++;
        this.files.onDecoded();
      });
    return entry;
  }
}

function problemOf(path: string, error: Error): string {
  if (error instanceof ProjectError) return formatFault(error.faults[0]!);
  return `${path} cannot be drawn: ${error.message.replace(/^THREE\.\w+: /, '')}`;
}
