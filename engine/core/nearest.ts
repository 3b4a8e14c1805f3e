/** The name that `typed` most likely meant, if any is close enough to suggest. */
export function nearest(typed: string, names: Iterable<string>): string | undefined {
  if (typed === '') return undefined;
  const wanted = typed.toLowerCase();
  let best: string | undefined;
  let limit = Math.max(2, Math.floor(wanted.length / 2));
  for (const name of names) {
    if (Math.abs(name.length - wanted.length) > limit) continue;
    const edits = distance(wanted, name.toLowerCase());
    if (edits > limit) continue;
    best = name;
    limit = edits - 1;
  }
  return best;
}

/** A sentence to append to a message, with its leading space: the nearest name, or else the choices if they are few. */
export function suggest(typed: string, names: Iterable<string>): string {
  const choices = [...names];
  const name = nearest(typed.slice(0, 200), choices);
  if (name !== undefined) return ` Did you mean "${name}"?`;
  return choices.length > 0 && choices.length <= 16 ? ` The choices are: ${choices.join(', ')}.` : '';
}

function distance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 1; row <= a.length; row++) {
    const line = [row];
    for (let column = 1; column <= b.length; column++) {
      const replace = above[column - 1]! + (a[row - 1] === b[column - 1] ? 0 : 1);
      line.push(Math.min(replace, above[column]! + 1, line[column - 1]! + 1));
    }
    above = line;
  }
  return above[b.length]!;
}
