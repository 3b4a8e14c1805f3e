/** Those that hold anything, trimmed. */
export const filledCells = (cells: readonly string[]) => cells.map((cell) => cell.trim()).filter(Boolean);

/** What people type where there is no number. */
export function isPlaceholder(cell: string): boolean {
  return /^(n\/a|n\.a\.?|na|null|[-–—−－]{1,3})$/i.test(cell.trim());
}

/** What a spreadsheet shows for a formula that failed, in any language, or for a number too wide for its column. */
export function isErrorValue(cell: string): boolean {
  return /^(#[¡¿]?[\p{Lu}_]{3,}(\/0)?[!?]|#N\/[ADB]|#NV|#Н\/Д|Err:5\d\d|#{4,})$/u.test(cell.trim());
}
