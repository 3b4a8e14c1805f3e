import { eachLeaf } from '../../../engine/core/each-leaf.ts';
import { structOf } from '../../../engine/core/field.ts';
import { type JsonObject, own } from '../../../engine/core/json.ts';
import type { EntityRef } from '../../../engine/debug/entities.ts';
import type { Named, TraitSpec } from '../../../engine/project/document.ts';
import { fieldsOf } from '../../../engine/project/schema.ts';

export interface ViewToken {
  readonly kind: 'mark' | 'key' | 'string' | 'literal';
  readonly text: string;
  /** A key or a string without its quotes. */
  readonly value: string;
}

const QUOTED = String.raw`"(?:\\.|[^"\\])*"`;
const BARE = String.raw`[^\s"[\]{},:][^"[\]{},:\n]*`;
const TOKEN = new RegExp(String.raw`(?<mark>- |[\s[\]{},:]+)|(?:${QUOTED}|${BARE})(?=(?<key>:)?)|.`, 'gs');
const LITERAL = /^(true|false|null|-?\d[\d.e+-]*)$/;

/** Splits JSON, or the YAML-like text, into pieces that join to the same text. */
export function tokenize(source: string): ViewToken[] {
  return Array.from(source.matchAll(TOKEN), ({ 0: text, groups }): ViewToken => {
    if (groups?.mark) return { kind: 'mark', text, value: text };
    const kind = groups?.key ? 'key' : LITERAL.test(text) ? 'literal' : 'string';
    return { kind, text, value: unquote(text) };
  });
}

function unquote(text: string): string {
  try {
    return text.startsWith('"') ? JSON.parse(text) : text.trimEnd();
  } catch {
    return text;
  }
}

/** The entities that these traits' entity fields point at. */
export function referencesIn(values: Named<JsonObject>, traits: Named<TraitSpec>): Set<EntityRef> {
  const found = new Set<EntityRef>();
  for (const [name, fields] of Object.entries(values)) {
    eachLeaf(structOf(fieldsOf(own(traits, name) ?? {})), fields, [], ({ type }, value) => {
      if (type === 'entity' && typeof value === 'string') found.add(value);
    });
  }
  return found;
}
