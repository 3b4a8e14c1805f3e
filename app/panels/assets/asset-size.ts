/** A tile map is held as text, of which nearly every character takes a byte. */
export function sizeText({ length }: string | Uint8Array): string {
  if (length < 1024) return `${length} B`;
  return length < 2 ** 20 ? `${Math.round(length / 1024)} kB` : `${(length / 2 ** 20).toFixed(1)} MB`;
}
