/** `wanted` if it is free, else the first of `fish-2`, `fish-3`… that is. A number that ends `wanted` counts on. */
export function freeName(wanted: string, taken: (name: string) => boolean, separator = '-'): string {
  if (!taken(wanted)) return wanted;
  const [, stem = wanted, digits = '1'] = new RegExp(`^(.+?)${separator}(\\d{1,9})$`, 's').exec(wanted) ?? [];
  for (let number = Number(digits) + 1; ; number++) {
    const name = `${stem}${separator}${number}`;
    if (!taken(name)) return name;
  }
}
