import type { Json } from './json.ts';
import { floatToJson } from './number-codecs.ts';

const MAX_DEPTH = 6;
const MAX_MEMBERS = 32;
const MAX_VALUES = 500;
const MAX_TEXT = 1000;

/** Any JavaScript value as bounded JSON: cycles are named, what is too deep or long is cut, and no getter is run. */
export function preview(root: unknown, mostValues = MAX_VALUES): Json {
  const open = new Set<object>();
  let budget = mostValues;

  function visit(value: unknown): Json {
    budget--;
    if (value === null || value === undefined) return null;
    if (typeof value === 'boolean') return value;
    if (typeof value === 'number') return floatToJson(value);
    if (typeof value === 'function') return `[function ${value.name}]`;
    if (typeof value !== 'object') return clip(String(value));
    if (open.has(value)) return '[cycle]';
    if (open.size >= MAX_DEPTH || budget <= 0) return label(value);
    open.add(value);
    const json = isSequence(value) ? items(value) : members(value);
    open.delete(value);
    return json;
  }

  function items(sequence: Sequence): Json {
    const shown: Json[] = [];
    for (const item of sequence) {
      if (shown.length === MAX_MEMBERS || budget <= 0) break;
      shown.push(visit(item));
    }
    const rest = ('length' in sequence ? sequence.length : sequence.size) - shown.length;
    return rest > 0 ? [...shown, `… ${rest} more`] : shown;
  }

  function members(object: object): Json {
    const keys = Object.keys(object);
    if (keys.length === 0) return label(object) === '[Object]' ? {} : label(object);
    const shown: [string, Json][] = [];
    for (const key of keys) {
      if (shown.length === MAX_MEMBERS || budget <= 0) break;
      const member = Object.getOwnPropertyDescriptor(object, key);
      shown.push([clip(key), member?.get ? '[getter]' : visit(member?.value)]);
    }
    if (keys.length > shown.length) shown.push(['…', `${keys.length - shown.length} more`]);
    return Object.fromEntries(shown);
  }

  return visit(root);
}

type Sequence = Iterable<unknown> & ({ length: number } | { size: number });

function isSequence(value: object): value is Sequence {
  const typed = ArrayBuffer.isView(value) && 'length' in value;
  return typed || Array.isArray(value) || value instanceof Map || value instanceof Set;
}

function label(object: object): string {
  const prototype = Object.getPrototypeOf(object) as { constructor?: { name?: string } } | null;
  return `[${prototype?.constructor?.name || 'Object'}]`;
}

function clip(text: string): string {
  return text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}… ${text.length - MAX_TEXT} more` : text;
}
