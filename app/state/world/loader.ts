import { shallow } from 'zustand/shallow';
import { cached } from '../../../engine/project/cached.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { SCRIPT_PATH } from '../../../engine/project/names.ts';
import { viewScene } from '../../../engine/project/scenes.ts';
import type { Revision } from '../../../engine/protocol/project-shapes.ts';
import type { Calls } from '../../../engine/protocol/table.ts';
import type { Connection } from '../../connection/connection.ts';
import { type Snapshot, tileMapsOf } from '../project/snapshot.ts';
import { faultsOf, notifyFaults } from '../ui/notices.ts';
import type { Variant } from '../../../engine/experiments/variant.ts';
import { createStore } from '../store.ts';

/** A run of an experiment or a test that is on show. */
export interface OpenedRun {
  readonly label: string;
  readonly variant: Variant;
  /** Gives the project with the run's seed and values. */
  vary(document: ProjectDocument): ProjectDocument;
}

export const useOpenedRun = createStore<{ readonly run?: OpenedRun }>('project', {});

interface Loadable {
  readonly snapshot: Snapshot;
  readonly scene: string;
  readonly run?: OpenedRun;
}

let lastVersion = 0;
const versionOf = cached((_: ProjectDocument) => ++lastVersion);

export function loadRequest({ snapshot, scene, run }: Loadable): Calls['load']['request'] {
  const texts = [...snapshot.files].filter((file): file is [string, string] => typeof file[1] === 'string');
  return {
    document: viewScene(run?.vary(snapshot.document) ?? snapshot.document, scene),
    ...(scene && { scene }),
    scripts: Object.fromEntries(texts.filter(([path]) => SCRIPT_PATH.test(path))),
    assets: tileMapsOf(snapshot),
  };
}

/**
 * Keeps a world loaded with the latest project. One load is in flight at a time. Those in between are skipped, but for
 * the edits that a running world has to follow one by one.
 */
export class WorldLoader {
  #sent: Loadable | undefined;
  #sending: Promise<void> | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #edits: { readonly loadable: Loadable; readonly revision: Revision }[] = [];

  constructor(
    private readonly connection: Connection,
    private readonly latest: () => Loadable,
  ) {}

  /** Notes what the edit was that has just made the latest project of `before`. */
  queueEdit(before: ProjectDocument, { renames, gesture }: Pick<Revision, 'renames' | 'gesture'>): void {
    const loadable = this.latest();
    const joins = gesture !== undefined && gesture === this.#edits.at(-1)?.revision.gesture;
    const from = joins ? this.#edits.pop()!.revision.from : versionOf(before);
    this.#edits.push({
      loadable,
      revision: { version: versionOf(loadable.snapshot.document), from, renames, gesture },
    });
  }

  /** For a world that is built anew. */
  forgetEdits(): void {
    this.#edits = [];
  }

  /** If it is not `ready` by then, the load is left to the next edit or command. */
  loadAfter(milliseconds: number, ready: () => boolean): void {
    this.cancel();
    this.#timer = setTimeout(() => ready() && void this.load(), milliseconds);
  }

  cancel(): void {
    clearTimeout(this.#timer);
  }

  /** Resolves once the world has the project as it is by then. */
  async load(): Promise<void> {
    this.cancel();
    while (this.#sending || this.#edits.length > 0 || !shallow(this.#sent, this.latest()))
      await (this.#sending ??= this.#send());
  }

  async #send(): Promise<void> {
    const edit = this.#edits.shift();
    this.#sent = edit?.loadable ?? this.latest();
    const revision = edit?.revision ?? { version: versionOf(this.#sent.snapshot.document) };
    await this.connection.call('load', { ...loadRequest(this.#sent), revision }).catch((error: unknown) => {
      // A world that has failed says so through its health.
      if (this.connection.health.state !== 'failed') notifyFaults(faultsOf(error));
    });
    this.#sending = undefined;
  }
}
