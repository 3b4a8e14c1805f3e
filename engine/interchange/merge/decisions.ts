import { isRecord } from '../../core/json.ts';
import type { MergeChoice } from '../report.ts';
import type { ImportOptions } from '../sources.ts';
import { type MergeDifference, type Side, UNKNOWN } from './three-way.ts';

/** A trait, config, entity or asset. */
export interface MergeSubject {
  readonly section: 'traits' | 'configs' | 'entities' | 'assets';
  readonly name: string;
}

export interface Decision {
  readonly subject: MergeSubject;
  readonly difference: MergeDifference;
}

type Question = Pick<MergeChoice, 'kind' | 'side' | 'reason'>;

/** What only the file changed comes in, what only the project changed stays, and where both did the file wins. */
const QUESTIONS = {
  project: { kind: 'kept', side: 'project' },
  both: { kind: 'conflict', side: 'file' },
} as const;

/** Settles each difference between a file and the project, by the rule or as the user chose, and keeps them for the report. */
export class Decisions {
  private readonly taken: Decision[] = [];
  private readonly asked: (Decision & Question & { readonly id: string })[] = [];

  constructor(private readonly choose: ImportOptions['choose']) {}

  /** The file that is being merged. */
  file = '';

  settle(subject: MergeSubject, difference: MergeDifference): Side {
    if (difference.changedIn !== 'file') return this.ask(subject, difference, QUESTIONS[difference.changedIn]);
    this.taken.push({ subject, difference });
    return 'file';
  }

  /** `question.side` holds unless the user has chosen. */
  ask(subject: MergeSubject, difference: MergeDifference, question: Question): Side {
    const id = JSON.stringify([this.file, subject.section, subject.name, ...difference.path]);
    const side = this.choose?.(id, question.kind) ?? question.side;
    this.asked.push({ subject, difference, ...question, side, id });
    return side;
  }

  /** A line for each value that only the file changed. */
  changes(labelOf: (subject: MergeSubject) => string, most: number): string[] {
    const lines = this.taken.slice(0, most).map(({ subject, difference }) => {
      const { path, project, file } = difference;
      return `${labelOf(subject)}: ${placeOf(path)} ${shown(project, path, subject)} → ${shown(file, path, subject)}`;
    });
    return this.taken.length > most ? [...lines, `And ${this.taken.length - most} more.`] : lines;
  }

  choices(labelOf: (subject: MergeSubject) => string): MergeChoice[] {
    return this.asked.map(({ subject, difference: { path, was, project, file }, ...question }) => ({
      ...question,
      subject: labelOf(subject),
      place: placeOf(path),
      was: was === UNKNOWN || path.length === 0 ? undefined : shown(was, path, subject),
      project: path.length > 0 ? shown(project, path, subject) : project === undefined ? 'deleted' : String(project),
      file: path.length > 0 ? shown(file, path, subject) : file === undefined ? 'deleted' : String(file),
    }));
  }
}

function placeOf(path: readonly string[]): string {
  return (['traits', 'flags', 'fields'].includes(path[0]!) ? path.slice(1) : path).join('.');
}

const LONGEST = 80;

function shown(value: unknown, [key, ...rest]: readonly string[], { section }: MergeSubject): string {
  const isTrait = key === 'traits' && rest.length === 1;
  if (value === undefined) return (key === 'traits' && !isTrait) || key === 'flags' ? 'inherited' : 'none';
  if (isTrait && value === null) return 'taken away';
  if (isTrait && isRecord(value) && Object.keys(value).length === 0) return 'present';
  const text = section === 'traits' && typeof value === 'string' ? value : JSON.stringify(value);
  return text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text;
}
