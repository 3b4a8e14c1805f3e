import type { Node } from 'jsonc-parser';
import { isRecord, own } from '../../core/json.ts';
import { cached } from '../cached.ts';
import type { ProjectDocument } from '../document.ts';
import { fits, inside, labelOf, layOut, type JsonMember, membersOf, onLines } from './layout.ts';
import { type Indentation, type Style, TOP, wantsLines } from './layout.ts';
import { lazyTree } from './lazy-tree.ts';
import { matchMembers } from './match-members.ts';
import { hasComment, LINE_BREAK, type Trivia, triviaOf } from './trivia.ts';

/** A text, and the document that was parsed from it. */
export interface DocumentSource {
  readonly text: string;
  readonly document: ProjectDocument;
}

/**
 * The text of `document`, which was edited from `base`. Only what changed is written anew: the rest keeps its
 * comments, order, spelling and line endings.
 */
export function writeDocument(base: DocumentSource, document: ProjectDocument): string {
  const { text } = base;
  if (document === base.document) return text;
  const root = treeOf(base);
  const style = { eol: /\r\n?|\n/.exec(text)?.[0] ?? '\n', unit: /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ' };
  const body = new Rewriter(text, style).value(root, base.document, document, TOP);
  return text.slice(0, root.offset) + body + text.slice(root.offset + root.length);
}

const treeOf = cached((base: DocumentSource) => lazyTree(base.text));

/** A member to write, and which of the old text's members it was. */
interface Placed extends JsonMember {
  readonly source: number | undefined;
}

class Rewriter {
  /** How many members have been added so far. A line is broken for growing by members, never for a changed value. */
  private added = 0;

  constructor(
    private readonly text: string,
    private readonly style: Style,
  ) {}

  value(node: Node, before: unknown, after: unknown, spot: Indentation): string {
    const old = this.text.slice(node.offset, node.offset + node.length);
    if (before === after) return old;
    const members = membersOf(after);
    const alike = members && node.type === (Array.isArray(after) ? 'array' : 'object');
    if (!alike) return layOut(after, spot, this.style);
    if (node.children!.length === 0 && members.length === 0) return old;
    if (node.children!.length > 0 || hasComment(old)) return this.container(node, before, after, members, spot);
    this.added++;
    return layOut(after, spot, this.style);
  }

  private container(node: Node, before: unknown, after: unknown, members: JsonMember[], spot: Indentation): string {
    const { text, style, added } = this;
    const children = node.children!;
    const olds = children.map((child, index): JsonMember => {
      if (!isRecord(before)) return { value: (before as unknown[])[index] };
      const key = String(child.children![0]!.value);
      return { key, value: own(before, key) };
    });
    const trivia = triviaOf(text, node);
    const placed = place(olds, members, before);
    const leads = leadsFor(placed, trivia, spot, style);
    const wasOneLine = !LINE_BREAK.test(text.slice(node.offset, node.offset + node.length));

    const bodies = placed.map(({ key, value, source }, index) => {
      const indent = indentOf(leads[index]!) ?? (wasOneLine ? spot.indent + style.unit : spot.indent);
      if (source === undefined) {
        this.added++;
        return labelOf(key) + layOut(value, inside(spot, indent, labelOf(key)), style);
      }
      const child = children[source]!;
      const [keyNode, valueNode = child] = key === undefined ? [] : child.children!;
      const renamed = keyNode && key !== olds[source]!.key;
      const label = renamed
        ? JSON.stringify(key) + text.slice(keyNode.offset + keyNode.length, valueNode.offset)
        : text.slice(child.offset, valueNode.offset);
      return label + this.value(valueNode, olds[source]!.value, value, inside(spot, indent, label));
    });

    const inner = join(placed, leads, bodies, trivia, style.eol + spot.indent);
    const result = Array.isArray(after) ? `[${inner}]` : `{${inner}}`;
    const outgrown =
      LINE_BREAK.test(result) ||
      (this.added > added && !fits(result, spot)) ||
      (members.length > olds.length && wantsLines(members, spot));
    return outgrown && wasOneLine && isBare(trivia) ? onLines(after, bodies, spot, style) : result;
  }
}

/** JavaScript puts keys like "1" first, so the text's own order is kept unless the edit itself moved a member. */
function place(olds: readonly JsonMember[], members: readonly JsonMember[], before: unknown): Placed[] {
  const sources = matchMembers(membersOf(before)!, members);
  if (!isRecord(before)) return members.map((member, index) => ({ ...member, source: sources[index] }));

  const keys = Object.keys(before);
  const inText = new Map(olds.map(({ key }, index) => [key, index]));
  const placed = members.map((member, index) => {
    const source = sources[index];
    return { ...member, source: source === undefined ? undefined : inText.get(keys[source]) };
  });
  const ranks = sources.filter((source) => source !== undefined);
  if (ranks.some((rank, index) => index > 0 && rank < ranks[index - 1]!)) return placed;
  const kept = placed.filter(({ source }) => source !== undefined).sort((a, b) => b.source! - a.source!);
  return placed.map((member) => (member.source === undefined ? member : kept.pop()!));
}

/** A member keeps what stood before it. One that is new, or newly first or not first, is spaced like its neighbours. */
function leadsFor(placed: readonly Placed[], { members }: Trivia, spot: Indentation, { eol, unit }: Style): string[] {
  const spacing = (lead: string) => {
    const indent = indentOf(lead);
    return indent === undefined ? lead && ' ' : eol + indent;
  };
  const first = members[0] ? spacing(members[0].lead) : eol + spot.indent + unit;
  const later = members.length > 1 ? spacing(members.at(-1)!.lead) : first || ' ';
  return placed.map(({ source }, index) => {
    const lead = source === undefined ? undefined : members[source]!.lead;
    if (lead !== undefined && (hasComment(lead) || (source === 0) === (index === 0))) return lead;
    return index === 0 ? first : later;
  });
}

function join(placed: readonly Placed[], leads: string[], bodies: string[], trivia: Trivia, newLine: string): string {
  if (placed.length === 0 && !hasComment(trivia.head + trivia.foot)) return '';
  let tail = trivia.head;
  // Whatever follows a line comment must start a line.
  const follow = (gap: string) => tail + (tail.includes('//') && !/^[\r\n]/.test(gap) ? newLine : '') + gap;
  const parts = placed.map(({ source }, index) => {
    const padding = source === undefined ? undefined : trivia.members[source];
    const comma = index < placed.length - 1 || trivia.trailingComma ? ',' : '';
    const part = follow(leads[index]!) + bodies[index] + (padding?.beforeComma ?? '') + comma;
    tail = padding?.tail ?? '';
    return part;
  });
  return parts.join('') + follow(trivia.foot);
}

/** The indentation of the line on which `lead` ends, if that is a new one. */
function indentOf(lead: string): string | undefined {
  const start = Math.max(lead.lastIndexOf('\n'), lead.lastIndexOf('\r')) + 1;
  return start > 0 ? /^[ \t]*/.exec(lead.slice(start))![0] : undefined;
}

function isBare({ head, members, foot }: Trivia): boolean {
  return (
    !hasComment(head + foot) && !members.some(({ lead, beforeComma, tail }) => hasComment(lead + beforeComma + tail))
  );
}
