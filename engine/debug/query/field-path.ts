import type { AnyTrait, Resource } from '../../core/definitions.ts';
import type { Path } from '../../core/errors.ts';
import { expand, type Field } from '../../core/field.ts';
import { own } from '../../core/json.ts';
import type { Group, Leaf } from '../../core/layout.ts';
import { suggest } from '../../core/nearest.ts';
import type { Block } from '../../core/storage/block.ts';
import type { Registry } from '../../core/storage/registry.ts';
import { pathText, QueryError, type Token } from './tokens.ts';

/** A trait or resource, or any value inside one. */
export interface FieldPath {
  readonly subject: AnyTrait | Resource;
  readonly field: Field;
  readonly text: string;
  /** From the subject down. */
  readonly steps: Path;
  /** The value as scripts see it, not copied; undefined past the end of a list. */
  read(block: Block, row: number): unknown;
}

/** Throws a QueryError at the step that leads nowhere. */
export function resolvePath(registry: Registry, [first, ...rest]: readonly Token[]): FieldPath {
  const subject = registry.byName.get(first!.text);
  if (subject?.kind !== 'trait' && subject?.kind !== 'resource') {
    if (subject) throw new QueryError(`The ${subject.kind} ${subject.name} has no values to read.`, first!);
    const names = [...registry.traits.keys(), ...registry.resources.keys()].map(({ name }) => name);
    throw new QueryError(`There is no trait or resource "${first!.text}".${suggest(first!.text, names)}`, first!);
  }
  const steps: (string | number)[] = [];
  let field: Field = { type: 'struct', fields: subject.fields };
  for (const token of rest) {
    const inner = innerField(field, token);
    if (!inner) {
      const advice = suggest(token.text, memberNames(field));
      throw new QueryError(`${pathText([subject.name, ...steps])} has no field "${token.text}".${advice}`, token);
    }
    steps.push(token.kind === 'number' ? Number(token.text) : token.text);
    field = inner;
  }
  return { subject, field, steps, text: pathText([subject.name, ...steps]), read: readerOf(subject, steps) };
}

export function memberNames(field: Field): string[] {
  if (field.type === 'struct') return Object.keys(field.fields);
  return field.type === 'list' || field.type === 'string' ? ['length'] : [];
}

function innerField(field: Field, { kind, text }: Token): Field | undefined {
  if (kind === 'number') return field.type === 'list' && /^\d+$/.test(text) ? expand(field.of) : undefined;
  if (field.type !== 'struct') return memberNames(field).includes(text) ? { type: 'u32' } : undefined;
  const member = own(field.fields, text);
  return member && expand(member);
}

/** Goes straight to a column where there is one. */
function readerOf(subject: AnyTrait | Resource, steps: Path): FieldPath['read'] {
  const descend = (value: unknown, steps: Path) =>
    steps.reduce((value, step) => (value as Record<string, unknown> | undefined)?.[step], value);
  let member: Leaf | Group = subject.layout.root;
  let depth = 0;
  while (member.members && depth < steps.length) member = member.byName.get(String(steps[depth++]))!;
  if (member.members || (subject.kind === 'trait' && subject.shared))
    return (block, row) => descend(block.read(row), steps);
  const { index, codec } = member;
  const { cell } = codec;
  const inside = steps.slice(depth);
  if (cell) return (block, row) => cell.to(block.columns[index]![row]);
  return inside.length > 0
    ? (block, row) => descend(block.columns[index]![row], inside)
    : (block, row) => block.columns[index]![row];
}
