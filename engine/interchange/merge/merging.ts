import type { Path } from '../../core/errors.ts';
import type { JsonObject } from '../../core/json.ts';
import type { ProjectDocument } from '../../project/document.ts';
import type { Remarks } from '../report.ts';
import type { Body, Brought } from './brought.ts';
import type { Decisions } from './decisions.ts';
import type { Past } from './ledger.ts';

/** A file as it is now. This is all that the merge knows of a format. */
export interface Incoming {
  readonly brought: Brought;
  /** For a config: where the file says that it has no value of its own, as an empty cell does. */
  readonly blanks: ReadonlyMap<string, readonly Path[]>;
  /** The fields, as `Trait.field`, that shift when other things in the file change, and are no edit of their own. */
  readonly derived: ReadonlySet<string>;
  /**
   * By `section/name`: the Appearance that imports gave a thing before they drew tiles and shapes. It tells what the user has
   * tuned from what only the importer has changed.
   */
  readonly formerLooks: ReadonlyMap<string, Partial<JsonObject>>;
  /** The traits that those imports never gave. */
  readonly newTraits: ReadonlySet<string>;
  /** The file is a copy of part of the project. */
  readonly excerpt: boolean;
  /** Part of the file could not be read, so what it lacks may still be there. */
  readonly partial: boolean;
  /** Whether an entity that no record lists looks like one that this file made. */
  mayHaveMade(entity: Body): boolean;
}

/** What the steps of one file's merge share. */
export interface Merging {
  readonly incoming: Incoming;
  readonly past: Past;
  readonly decisions: Decisions;
  readonly leftOut: Remarks;
  readonly notes: Remarks;
  scriptText(): string;
}

/** The three things that are merged. The project has the entities of the file's scene on top. */
export interface Sides {
  readonly base: Brought;
  readonly project: ProjectDocument;
  readonly file: Brought;
}
