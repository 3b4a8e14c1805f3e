// Flecs's query language, as far as the editor helps to write it.
import type { Calls } from '../../protocol/table.ts';
import type { TextFault } from '../../protocol/world-shapes.ts';
import type { FlecsDefinitions } from './catalogue.ts';
import { termOf } from './paths.ts';
import { BadQuery, FlecsRefusal } from './rest.ts';
import type { FlecsTrait } from './traits.ts';

const MOST_COMPLETIONS = 50;

export const queryTermOf = ({ first, second }: FlecsTrait) =>
  second === undefined ? termOf(first) : `(${termOf(first)}, *)`;

/** Flecs gives a line of its own, and then either the query with a caret under it, or the name that it does not know. */
function faultIn(query: string, error: string): TextFault {
  const [line = '', ...below] = error.split('\n');
  const words = line.replace(/^\d+: /, '');
  const name = /^unresolved identifier '(.*)'$/.exec(words)?.[1];
  const caret = below.find((each) => /^ *\^$/.test(each))?.length;
  const at = name === undefined ? -1 : query.indexOf(name);
  const start = Math.min(query.length, caret ? caret - 1 : Math.max(0, at));
  const end = caret ? start + 1 : at < 0 ? query.length : at + name!.length;
  return { message: `Flecs says: ${words}.`, span: { start, end } };
}

/** What `run` gives, or Flecs's fault with the query that it sent. */
export async function orTextFault<T>(query: string, run: () => Promise<T>): Promise<{ value?: T; fault?: TextFault }> {
  try {
    return { value: await run() };
  } catch (error) {
    if (error instanceof BadQuery) return { fault: faultIn(query, error.message) };
    if (error instanceof FlecsRefusal) return { fault: faultIn(query, error.reason) };
    throw error;
  }
}

export function complete(
  { text, cursor }: Calls['completeQuery']['request'],
  { traits, singletons }: FlecsDefinitions,
): Calls['completeQuery']['answer'] {
  const before = text.slice(0, cursor);
  const typed = /[\w.$]*$/.exec(before)![0].toLowerCase();
  const span = { start: cursor - typed.length, end: cursor + /^\w*/.exec(text.slice(cursor))![0].length };
  const kinds = new Map([
    ...singletons.map(({ first }) => [termOf(first), 'resource'] as const),
    ...traits.map(({ first }) => [termOf(first), 'trait'] as const),
  ]);
  const startsTerm = /[,(!?|\]]\s*$/.test(before);
  const leads = (name: string) => Number(name.toLowerCase().startsWith(typed));
  const names = [...kinds.keys()].filter((name) => (typed ? name.toLowerCase().includes(typed) : startsTerm || !text));
  const best = names.sort((a, b) => leads(b) - leads(a)).slice(0, MOST_COMPLETIONS);
  return { span, items: best.map((name) => ({ text: name, kind: kinds.get(name)! })) };
}
