// Turns the options that name targets into the parts of a spec.
import { describe, UsageError } from '../core/errors.ts';
import type { Field } from '../core/field.ts';
import type { Json } from '../core/json.ts';
import type { ExperimentSpec } from '../experiments/specs.ts';
import { targetOf } from '../experiments/targets.ts';
import { parseValue, parseValues } from '../experiments/values.ts';
import type { Named, ProjectDocument } from '../project/document.ts';
import { type Call, CallError } from './command.ts';

export const SET_OPTION = {
  set: {
    value: 'TARGET=VALUE',
    help: 'Replace an authored value, such as Rules.armour=2 or Archer:Gun.damage=9. May be repeated.',
  },
};

export const setIn = (call: Call, view: ProjectDocument): Named<Json> => byTarget(call, 'set', view, parseValue);

/** What is set and what is varied. An option takes its target over from a saved experiment, whichever that did with it. */
export function targetsIn(call: Call, view: ProjectDocument, saved: Pick<ExperimentSpec, 'set' | 'vary'> = {}) {
  const set = setIn(call, view);
  const vary = byTarget(call, 'vary', view, parseValues);
  return { set: { ...without(saved.set, vary), ...set }, vary: { ...without(saved.vary, set), ...vary } };
}

function without<T>(all: Named<T> | undefined, taken: Named<unknown>): Named<T> {
  return Object.fromEntries(Object.entries(all ?? {}).filter(([target]) => !Object.hasOwn(taken, target)));
}

function byTarget<T>(call: Call, option: string, view: ProjectDocument, parse: (text: string, field: Field) => T) {
  const values = new Map<string, T>();
  for (const text of call.all(option)) {
    try {
      const { target, field, rest } = splitTarget(text, view);
      if (values.has(target) && option === 'vary') throw new UsageError('That target is varied twice.');
      values.set(target, parse(rest, field));
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      throw new CallError(`--${option} ${text}: ${error.message}`);
    }
  }
  return Object.fromEntries(values);
}

/** Both an id and a value may hold an equals sign, so it splits at the first that leaves a target. */
function splitTarget(text: string, view: ProjectDocument) {
  let first: unknown;
  for (const { index } of text.matchAll(/=/g)) {
    const target = text.slice(0, index);
    try {
      return { target, field: targetOf(view, target).field, rest: text.slice(index + 1) };
    } catch (error) {
      first ??= error;
    }
  }
  throw first ?? new UsageError(`It lacks a value, as in ${describe(`${text}=7`)}.`);
}
