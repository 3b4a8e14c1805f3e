/** What the editor adds to Monaco's TypeScript worker. */
export interface QuotedMembers {
  /** The members after a dot whose names are no identifiers. Each `insertText` replaces the text from `start`. */
  getQuotedMembers(
    file: string,
    offset: number,
  ): Promise<{ name: string; insertText: string; start: number; sortText: string }[]>;
}
