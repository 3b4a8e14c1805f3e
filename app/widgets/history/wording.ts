import type { Json } from '../../../engine/core/json.ts';
import type { Condition } from '../../../engine/debug/conditions.ts';
import type { Author } from '../../../engine/debug/write-log.ts';
import { quoteName } from '../../../engine/debug/query/tokens.ts';
import type { TimelineState } from '../../../engine/protocol/debug-shapes.ts';
import { isAngle } from '../fields/number-text.ts';

const SPELLED_NUMBERS = ['NaN', 'Infinity', '-Infinity'];

/** A value in few characters. Fractions keep `digits` significant digits. */
export function valueText(value: Json | undefined, digits = 6): string {
  if (value === null || value === undefined) return 'none';
  if (typeof value === 'number') return String(Number.isInteger(value) ? value : Number(value.toPrecision(digits)));
  return typeof value === 'string' && SPELLED_NUMBERS.includes(value) ? value : JSON.stringify(value);
}

/** The same as a script would write it, with the numbers inside it short too. */
export function briefText(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(briefText).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return valueText(value, 5);
  return `{ ${Object.entries(value)
    .map(([name, each]) => `${name}: ${briefText(each)}`)
    .join(', ')} }`;
}

/** An old and a new value, with as many digits as it takes to tell them apart. */
export function changeTexts(from: Json | undefined, to: Json | undefined): [string, string] {
  let digits = 5;
  while (digits < 17 && valueText(from, digits) === valueText(to, digits)) digits++;
  return [valueText(from, digits), valueText(to, digits)];
}

/** Forms show this field in degrees, so wherever its stored values are shown, their unit is named. */
export const withUnit = (path: string) => (isAngle(path.split('.')) ? `${path} (rad)` : path);

export const AUTHOR_KINDS: Record<Author['kind'], string> = {
  system: 'system',
  observer: 'observer',
  deferred: 'deferred by',
  user: 'an edit by',
  game: 'outside its systems,',
  several: '',
};

export const authorName = ({ kind, name }: Author) => (kind === 'user' ? 'you' : name);

/** Another engine's game, which is `taped`, has no phases. */
export function momentText({ system, phase, by }: NonNullable<TimelineState['moment']>, taped = false): string {
  if (taped) return `after ${by ? `a change by ${authorName(by)}` : system}`;
  return system === undefined ? `after deferred changes, in ${phase}` : `after ${system}, in ${phase}`;
}

/** The query that one entity alone matches. */
export const entityQuery = (ref: string) => (ref.startsWith('#') ? ref : quoteName(ref));

export function conditionText(condition: Condition): string {
  if (condition.on === 'nan') return 'Any NaN';
  if (condition.on === 'system') return `${condition.name} runs`;
  const query = condition.query.trim();
  const who = query || 'Anything';
  switch (condition.on) {
    case 'match':
      return `${who} starts to match`;
    case 'change':
      return `${condition.path}${query && ` of ${query}`} changes`;
    case 'add':
    case 'remove':
      return `${who} ${condition.on === 'add' ? 'gains' : 'loses'} ${condition.subject}`;
    default:
      return `${who} is ${condition.on}ed`;
  }
}
