export type TextSpan =
  | { readonly kind: 'plain' | 'code' | 'strong'; readonly text: string }
  | { readonly kind: 'term'; readonly text: string; readonly word: string };

const MARKS = /`([^`]+)`|\*\*([^*]+)\*\*|\[\[([^[\]|]+)(?:\|([^[\]]+))?\]\]/g;

/** Reads `code`, **strong**, [[word]] and [[word|as shown]]. All else, HTML included, is plain text. */
export function spansOf(line: string): TextSpan[] {
  const spans: TextSpan[] = [];
  let end = 0;
  for (const { 0: whole, 1: code, 2: strong, 3: word = '', 4: shown, index } of line.matchAll(MARKS)) {
    spans.push({ kind: 'plain', text: line.slice(end, index) });
    if (code) spans.push({ kind: 'code', text: code });
    else if (strong) spans.push({ kind: 'strong', text: strong });
    else spans.push({ kind: 'term', text: shown ?? word, word: word.toLowerCase() });
    end = index + whole.length;
  }
  spans.push({ kind: 'plain', text: line.slice(end) });
  return spans.filter(({ text }) => text !== '');
}
