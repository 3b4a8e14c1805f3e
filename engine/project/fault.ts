import type { Path } from '../core/errors.ts';

/** A spot in one of a project's files. Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column?: number;
}

/** Something wrong with a project or its scripts, in plain words. */
export interface Fault {
  readonly message: string;
  readonly place?: Place;
  /** Where in the project document the fault lies, if it lies there. */
  readonly path?: Path;
}

export function formatFault({ message, place }: Fault): string {
  return place ? `${place.file}:${place.line}: ${message}` : message;
}

/** Leaves out each finding whose line has one of `faults`, which most likely says the same. */
export function besideFaults(findings: readonly Fault[], faults: readonly Fault[]): Fault[] {
  const shareLine = (one?: Place, other?: Place) => one?.file === other?.file && one?.line === other?.line;
  return findings.filter(({ place }) => !faults.some((fault) => shareLine(fault.place, place)));
}

/** Thrown where a project cannot be opened or run. */
export class ProjectError extends Error {
  override name = 'ProjectError';

  constructor(readonly faults: readonly Fault[]) {
    super(faults.map(formatFault).join('\n'));
  }
}

export function throwFault(message: string): never {
  throw new ProjectError([{ message }]);
}
