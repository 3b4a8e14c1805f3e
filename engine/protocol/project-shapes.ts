// A project, its definitions and its faults, as the protocol carries them.
import type { FieldSpec } from '../core/field.ts';
import { SIMPLE_TYPES } from '../core/field-types.ts';
import { isRecord } from '../core/json.ts';
import type { DataSpec, ProjectDocument, TraitSpec } from '../project/document.ts';
import type { Rename } from '../project/edits/renames.ts';
import type { Fault, Place } from '../project/fault.ts';
import {
  bool,
  either,
  json,
  lazy,
  list,
  maybe,
  named,
  number,
  oneOf,
  passing,
  type Shape,
  shape,
  shapeOf,
  text,
  texts,
  type TypeOf,
} from './shapes.ts';

/** The values of a trait or a resource. Like all values in the protocol, they are written as in files. */
export const values = named(json);
export const steps = list(either(text, number));
export const place = shapeOf<Place>({ file: text, line: number, column: maybe(number) });
export const fault = shapeOf<Fault>({ message: text, place: maybe(place), path: maybe(steps) });

const doc = maybe(text);
const bound = maybe(either(number, text));
const described = { doc, show: maybe(json) };
const simpleType = oneOf(...SIMPLE_TYPES);
export const field: Shape<FieldSpec> = lazy(
  () =>
    either(
      simpleType,
      shape({ type: simpleType, ...described, min: bound, max: bound, step: bound }),
      shape({ type: oneOf('enum'), ...described, values: list(text, 1) }),
      shape({ type: oneOf('list'), ...described, of: field }),
      shape({ type: oneOf('struct'), ...described, fields: named(field) }),
    ) as Shape<FieldSpec>,
);
const data = { fields: maybe(named(field)), doc };
const trait = shapeOf<TraitSpec>({
  ...data,
  requires: maybe(texts),
  relation: maybe(shape({ onTargetDespawn: maybe(oneOf('remove', 'despawn')) })),
  shared: maybe(bool),
  debug: maybe(text),
});

export const worldSchema = shape({
  traits: named(trait),
  flags: texts,
  resources: named(shapeOf<DataSpec>(data)),
  configs: texts,
});
/** The definitions that the world runs with, built-in ones included. They may lag the project's while it plays. */
export type WorldSchema = TypeOf<typeof worldSchema>;

export const SOURCES = {
  /** Whoever opens it checks the rest. */
  document: passing<ProjectDocument>(isRecord),
  /** The scene that `document` is seen from, and that the world starts with. Missing for the main one. */
  scene: maybe(text),
  scripts: named(text),
  /** The text of its tile maps. */
  assets: maybe(named(text)),
  /** Given where these scripts are known to hang as they load. They are left out, and this holds back Play. */
  stuck: maybe(fault),
};
export const sources = shape(SOURCES);
export type Sources = TypeOf<typeof sources>;

export const revision = shape({
  /** Names the document. Undo and redo come back to a number that was used before. */
  version: number,
  /** The version that the edit was made to. */
  from: maybe(number),
  /** All that the edit renamed. Missing for a change of the text, where that has to be guessed. */
  renames: maybe(list(passing<Rename>(isRecord))),
  /** Edits in a row that have the same, such as those of one drag, count as one. */
  gesture: maybe(text),
});
/** What the editor says of the project that it loads. */
export type Revision = TypeOf<typeof revision>;
