/** Breaks a text into lines no wider than `most`, between words where it can. With no `most`, only at its own breaks. */
export function wrapped(text: string, most: number, widthOf: (line: string) => number): string[] {
  const paragraphs = text.split(/\r?\n/);
  if (!(most > 0)) return paragraphs;
  const isTooWide = (line: string) => widthOf(line.trimEnd()) > most;
  return paragraphs.flatMap((paragraph) => {
    const lines = [''];
    for (const word of paragraph.match(/\S+\s*|\s+/g) ?? []) {
      const pieces = isTooWide(word) ? [...word] : [word];
      for (const piece of pieces) {
        const line = lines.at(-1)!;
        if (line !== '' && isTooWide(line + piece)) lines.push(piece);
        else lines[lines.length - 1] = line + piece;
      }
    }
    return lines.map((line) => line.trimEnd());
  });
}
