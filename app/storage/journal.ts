import * as z from 'zod/mini';

const ENTRY = z.object({
  version: z.literal(2),
  name: z.optional(z.string()),
  /** A path, its text or null, and the versions that it may replace. */
  writes: z.array(z.tuple([z.string(), z.nullable(z.string()), z.array(z.string())])),
});

export type JournalEntry = Omit<z.infer<typeof ENTRY>, 'version'>;
export type Notepad = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;

/** A page can go away before a write ends, so text that is not yet stored is noted in Web Storage, which is synchronous. */
export class Journal {
  private readonly key: string;

  constructor(
    id: string,
    private readonly notepad: () => Notepad,
  ) {
    this.key = `orrery.unsaved.${id}`;
  }

  /** Replaces what was noted. Returns false if Web Storage is full or blocked. */
  note(entry: JournalEntry | undefined): boolean {
    try {
      this.notepad().removeItem(this.key);
      if (entry) this.notepad().setItem(this.key, JSON.stringify({ version: 2, ...entry }));
      return true;
    } catch {
      return false;
    }
  }

  recall(): JournalEntry | undefined {
    try {
      return ENTRY.parse(JSON.parse(this.notepad().getItem(this.key) ?? ''));
    } catch {
      return undefined;
    }
  }
}
