import { counted } from '../core/counted.ts';

/** Names, ids or paths. */
export interface Tally {
  readonly made: readonly string[];
  readonly updated: readonly string[];
  readonly unchanged: readonly string[];
}

export const KINDS = { traits: 'trait', configs: 'config', entities: 'entity', images: 'image' } as const;
export type Kind = keyof typeof KINDS;

export interface Report extends Readonly<Record<Kind, Tally>> {
  /** The values of configs and entities that were there, and are now others. */
  readonly changes: readonly string[];
  /** What the files hold and the project does not. */
  readonly leftOut: readonly string[];
  /** How whatever was ambiguous was read, and why. */
  readonly notes: readonly string[];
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
  return [...sentence('Made', 'made'), ...sentence('Updated', 'updated')].join(' ') || 'Nothing changed.';
}

/** The first few, and how many more. */
export function someOf(items: Iterable<string | number>, most = 6): string {
  const all = [...items];
  return all.length > most + 1 ? `${all.slice(0, most).join(', ')} and ${all.length - most} more` : all.join(', ');
}

/** Gathers the things that one sentence is true of, so that a report says it once. */
export class Remarks {
  private readonly items = new Map<string, Set<string | number>>();

  add(sentence: string, item?: string | number): void {
    const items = this.items.get(sentence) ?? new Set();
    this.items.set(sentence, item === undefined ? items : items.add(item));
  }

  lines(): string[] {
    return [...this.items].map(([sentence, items]) => (items.size > 0 ? `${sentence}: ${someOf(items)}.` : sentence));
  }
}

/** Adds a remark about the file that is being read. Items with the same sentence are listed together. */
export type Note = (sentence: string, item?: string | number) => void;
