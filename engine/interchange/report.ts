import { counted } from '../core/counted.ts';
import { mapValues } from '../core/json.ts';
import type { Side } from './merge/three-way.ts';

/** Names or paths. */
export interface Tally {
  readonly made: readonly string[];
  readonly updated: readonly string[];
  readonly unchanged: readonly string[];
  readonly removed: readonly string[];
}

/** A difference between a file and the project that the user can settle either way. */
export interface MergeChoice {
  /** The same in each preview of one import. */
  readonly id: string;
  /** Both sides changed it, the file no longer has it, or only the project changed it. */
  readonly kind: 'conflict' | 'removed' | 'kept';
  /** The trait, config or entity. */
  readonly subject: string;
  /** Such as `Health.current`. Empty for the whole subject. */
  readonly place: string;
  /** Undefined where it is not known. */
  readonly was?: string;
  readonly project: string;
  readonly file: string;
  /** The one that the import takes. */
  readonly side: Side;
  /** Why the project's stays unless the user chooses. */
  readonly reason?: string;
}

export const KINDS = {
  traits: 'trait',
  configs: 'config',
  entities: 'entity',
  images: 'image',
  'tile maps': 'tile map',
  models: 'model',
} as const;
export type Kind = keyof typeof KINDS;

export interface Report extends Readonly<Record<Kind, Tally>> {
  /** The values that only the files changed. */
  readonly changes: readonly string[];
  readonly choices: readonly MergeChoice[];
  /** What the files hold and the project does not. */
  readonly leftOut: readonly string[];
  /** The names of the files that are referred to and were not given. `leftOut` says what each costs. */
  readonly missing: readonly string[];
  /** How whatever was ambiguous was read, and why. */
  readonly notes: readonly string[];
}

/** For imports that followed one another. What one of them changed is not also counted as unchanged. */
export function joinReports(reports: readonly Report[]): Report {
  const all = <T>(of: (report: Report) => readonly T[]) => [...new Set(reports.flatMap(of))];
  const tallies = mapValues(KINDS, (_, key): Tally => {
    const kind = key as Kind;
    const made = all((report) => report[kind].made);
    const updated = all((report) => report[kind].updated);
    const changed = new Set([...made, ...updated]);
    const unchanged = all((report) => report[kind].unchanged).filter((name) => !changed.has(name));
    return { made, updated, unchanged, removed: all((report) => report[kind].removed) };
  });
  return {
    ...(tallies as Record<Kind, Tally>),
    changes: all((report) => report.changes),
    choices: all((report) => report.choices),
    leftOut: all((report) => report.leftOut),
    missing: all((report) => report.missing),
    notes: all((report) => report.notes),
  };
}

/** Such as `Made 2 traits and 27 entities. Updated 1 config.` */
export function summaryOf(report: Report): string {
  const sentence = (verb: string, outcome: keyof Tally) => {
    const counts = (Object.keys(KINDS) as Kind[]).flatMap((kind) => {
      const { length } = report[kind][outcome];
      return length > 0 ? [counted(length, KINDS[kind], kind)] : [];
    });
    return counts.length > 0 ? [`${verb} ${new Intl.ListFormat('en-GB').format(counts)}.`] : [];
  };
  const sentences = [sentence('Made', 'made'), sentence('Updated', 'updated'), sentence('Removed', 'removed')];
  return sentences.flat().join(' ') || 'Nothing changed.';
}

/** Such as `Rat: Foes.life is 50 in the project and 120 in the file (it was 100). Took the file's.` */
export function describeChoice({ subject, place, was, project, file, side, reason }: MergeChoice): string {
  const history = was === undefined ? '' : ` (it was ${was})`;
  const outcome = side === 'file' ? "Took the file's" : `Kept the project's${reason ? `, as ${reason}` : ''}`;
  return `${subject}${place && `: ${place}`} is ${project} in the project and ${file} in the file${history}. ${outcome}.`;
}

/** The first few, and how many more. */
export function someOf(items: Iterable<string | number>, most = 6): string {
  const all = [...items];
  return all.length > most + 1 ? `${all.slice(0, most).join(', ')} and ${all.length - most} more` : all.join(', ');
}

/** Gathers the things that one sentence is true of, so that a report says it once. */
export class Remarks {
  readonly missing = new Set<string>();
  private readonly items = new Map<string, Set<string | number>>();

  add(sentence: string, item?: string | number): void {
    const items = this.items.get(sentence) ?? new Set();
    this.items.set(sentence, item === undefined ? items : items.add(item));
  }

  addMissing(sentence: string, file: string): void {
    this.add(sentence, file);
    this.missing.add(file);
  }

  addAll(other: Remarks): void {
    for (const file of other.missing) this.missing.add(file);
    for (const [sentence, items] of other.items) {
      this.add(sentence);
      for (const item of items) this.add(sentence, item);
    }
  }

  lines(): string[] {
    return [...this.items].map(([sentence, items]) => (items.size > 0 ? `${sentence}: ${someOf(items)}.` : sentence));
  }
}

/** Adds a remark about the file that is being read. Items with the same sentence are listed together. */
export type Note = (sentence: string, item?: string | number) => void;
