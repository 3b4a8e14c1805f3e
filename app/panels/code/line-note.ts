import type { LineCount } from '../../../engine/debug/causes/line-counts.ts';
import { briefText } from '../../widgets/history/wording.ts';

const LONGEST_NOTE = 70;

/** What is shown beside a line. A value that does not fit is left out whole, since part of a number is another number. */
export function noteText({ count, variables = [] }: LineCount): string {
  let text = `×${count.toLocaleString('en')}`;
  let isCut = false;
  for (const [name, value] of variables) {
    const longer = `${text}  ${name} = ${briefText(value)}`;
    if (longer.length > LONGEST_NOTE) isCut = true;
    else text = longer;
  }
  return isCut ? `${text}  …` : text;
}
