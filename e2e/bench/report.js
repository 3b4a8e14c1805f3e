/** Three significant digits; nothing where there is no figure. */
export function figure(value) {
  return value === undefined ? '' : Number(value.toPrecision(3)).toLocaleString('en');
}

export function table(heads, rows) {
  return [heads, heads.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** A row of the table of targets. With no `most`, it is a figure that has none. */
export function target(what, measured, most, unit = 'x') {
  const verdict = most === undefined ? '' : measured <= most ? 'met' : '**missed**';
  return [what, figure(measured) + unit, most === undefined ? '' : figure(most) + unit, verdict];
}

/** The same for a figure that must reach `least`. */
export function floor(what, measured, least, unit = 'x') {
  return [what, figure(measured) + unit, `at least ${figure(least)}${unit}`, measured >= least ? 'met' : '**missed**'];
}
