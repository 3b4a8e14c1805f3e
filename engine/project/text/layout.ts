import { isRecord } from '../../core/json.ts';
import type { ProjectDocument } from '../document.ts';

const LINE_WIDTH = 120;

export interface Style {
  readonly eol: string;
  /** One level of indentation. */
  readonly unit: string;
}

/** Where a value is written. */
export interface Indentation {
  /** The indentation of its line. */
  readonly indent: string;
  /** How much of the line is taken before it. */
  readonly column: number;
  /** 0 for the document, 1 for its sections. */
  readonly depth: number;
}

export interface JsonMember {
  /** Absent in a list. */
  readonly key?: string;
  readonly value: unknown;
}

export const TOP: Indentation = { indent: '', column: 0, depth: 0 };

/** The text of a document that has none yet. */
export function formatDocument(document: ProjectDocument): string {
  return `${layOut(document, TOP, { eol: '\n', unit: '  ' })}\n`;
}

/** Writes a value on one line if it fits. Sections give each entry a line, so that adding one is a small diff. */
export function layOut(value: unknown, spot: Indentation, style: Style): string {
  const members = membersOf(value);
  if (!members?.length) return oneLine(value);
  if (!wantsLines(members, spot)) {
    const line = oneLine(value);
    if (fits(line, spot)) return line;
  }
  const lines = members.map(({ key, value }) => {
    const label = labelOf(key);
    return label + layOut(value, inside(spot, spot.indent + style.unit, label), style);
  });
  return onLines(value, lines, spot, style);
}

export function onLines(
  container: unknown,
  lines: readonly string[],
  { indent }: Indentation,
  { eol, unit }: Style,
): string {
  const body = eol + indent + unit + lines.join(`,${eol}${indent}${unit}`) + eol + indent;
  return Array.isArray(container) ? `[${body}]` : `{${body}}`;
}

export function wantsLines(members: readonly JsonMember[], { depth }: Indentation): boolean {
  return depth === 0 || (depth === 1 && members.some(({ value }) => isRecord(value)));
}

export function fits(line: string, { column }: Indentation): boolean {
  return column + line.length < LINE_WIDTH;
}

export function inside(parent: Indentation, indent: string, label: string): Indentation {
  return { indent, column: indent.length + label.length, depth: parent.depth + 1 };
}

export function labelOf(key: string | undefined): string {
  return key === undefined ? '' : `${JSON.stringify(key)}: `;
}

/** The members of a list or an object. A key whose value is undefined is not there, as in JSON. */
export function membersOf(value: unknown): JsonMember[] | undefined {
  if (Array.isArray(value)) return value.map((item: unknown) => ({ value: item }));
  if (!isRecord(value)) return undefined;
  return Object.entries(value).flatMap(([key, value]) => (value === undefined ? [] : [{ key, value }]));
}

function oneLine(value: unknown): string {
  const members = membersOf(value);
  if (!members) return JSON.stringify(value ?? null);
  const body = members.map(({ key, value }) => labelOf(key) + oneLine(value)).join(', ');
  return Array.isArray(value) ? `[${body}]` : body ? `{ ${body} }` : '{}';
}
