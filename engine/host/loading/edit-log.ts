import type { ProjectDocument } from '../../project/document.ts';
import type { Revision } from '../../protocol/project-shapes.ts';

/** One edit for a running world to follow. */
export interface ProjectEdit extends Pick<Revision, 'renames'> {
  readonly before: ProjectDocument;
  readonly after: ProjectDocument;
}

interface Entry extends Partial<Revision> {
  readonly document: ProjectDocument;
}

/** Every edit of the project since Play, so that a world at any point of its past can follow them one by one. */
export class EditLog {
  private readonly entries: Entry[] = [];
  private readonly places = new WeakMap<object, number>();

  add(document: ProjectDocument, revision?: Revision): void {
    const last = this.entries.at(-1);
    if (last?.document === document && last.version === revision?.version) return;
    const follows = revision?.from !== undefined && revision.from === last?.version;
    this.entries.push(follows ? { ...revision, document } : { version: revision?.version, document });
  }

  /** Notes that `program` has all the edits so far. */
  include(program: object): void {
    this.places.set(program, this.entries.length - 1);
  }

  /** The edits that `program` lacks. One that was undone before the world saw it is left out, with its undoing. */
  since(program: object): ProjectEdit[] {
    const route: Entry[] = [];
    for (const entry of this.entries.slice(this.places.get(program))) {
      const earlier = entry.version === undefined ? -1 : route.findIndex(({ version }) => version === entry.version);
      const joins = route.length > 1 && entry.gesture !== undefined && entry.gesture === route.at(-1)!.gesture;
      if (earlier >= 0) route.length = earlier + 1;
      else if (joins) route[route.length - 1] = entry;
      else route.push(entry);
    }
    return route
      .slice(1)
      .map(({ document, renames }, index) => ({ before: route[index]!.document, after: document, renames }));
  }
}
