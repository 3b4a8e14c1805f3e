// What goes between the app and a host, and the checks of it. Neither a game nor a project's scripts are trusted.
import { fault, place } from './project-shapes.ts';
import {
  bool,
  checked,
  count,
  either,
  integer,
  list,
  maybe,
  number,
  oneOf,
  orNull,
  passing,
  shape,
  text,
  type TypeOf,
} from './shapes.ts';
import { type Calls, PROTOCOL, type RowKind, type Topics } from './table.ts';

/** Checked apart, by its row of the table. */
const body = passing<unknown>(() => true);

function nameOf<Name>(...kinds: RowKind[]) {
  const names = Object.entries(PROTOCOL).flatMap(([name, { kind }]) => (kinds.includes(kind) ? name : []));
  return passing<Name>((name) => names.includes(name as string));
}

const request = either(
  shape({ kind: oneOf('call'), id: integer, name: nameOf<keyof Calls>('question', 'command', 'game'), request: body }),
  /** Starts a subscription, or changes what the one with this id asks for. */
  shape({ kind: oneOf('watch'), id: integer, name: nameOf<keyof Topics>('topic'), request: body }),
  shape({ kind: oneOf('taken', 'unwatch'), id: integer }),
);
/** What the app sends. */
export type Request = TypeOf<typeof request>;

const activity = shape({
  /** Such as `System "swim"`. */
  subject: text,
  place: maybe(place),
  /** True for a script's top level. */
  loading: maybe(bool),
  /** What stands for it in the shared cell, from 1 up. */
  serial: count,
});
/** A piece of the project's code that is running, and might not end. */
export type Activity = TypeOf<typeof activity>;

const logEntry = shape({
  /** Rises by one for each entry. */
  serial: count,
  level: oneOf('log', 'warn', 'error'),
  text,
  tick: number,
  /** How many times in a row this was logged. */
  times: count,
  place: maybe(place),
});
export type LogEntry = TypeOf<typeof logEntry>;

const reply = either(
  /** With a `fault`, the world cannot be served and nothing follows. */
  shape({ kind: oneOf('hello'), version: number, fault: maybe(fault) }),
  shape({ kind: oneOf('result', 'answer'), id: integer, value: body }),
  shape({ kind: oneOf('refusal'), id: integer, faults: list(fault, 1) }),
  shape({ kind: oneOf('logs'), entries: list(logEntry) }),
  /** Sent ahead, since a worker that hangs can say nothing afterwards. Null once the host's own code runs again. */
  shape({ kind: oneOf('running'), activity: orNull(activity) }),
);
/** What the host sends. */
export type Reply = TypeOf<typeof reply>;

/** One end of a channel, as a MessagePort is. */
export interface Port<Sent, Received> {
  postMessage(message: Sent, transfer?: Transferable[]): void;
  onmessage: ((event: MessageEvent<Received>) => void) | null;
}

/** What a game takes, which leaves out the project's commands. Throws a UsageError. */
export function checkRequest(data: unknown): Request {
  const message = checked(request, data, 'The request');
  if ('name' in message) checked(PROTOCOL[message.name].request, message.request, message.name);
  return message;
}

/** `rowOf` gives the call or topic that an id stands for, if it still does. Throws a UsageError. */
export function checkReply(data: unknown, rowOf: (id: number) => keyof typeof PROTOCOL | undefined): Reply {
  const message = checked(reply, data, 'The reply');
  if (message.kind !== 'answer' && message.kind !== 'result') return message;
  const name = rowOf(message.id);
  if (name) checked(PROTOCOL[name].answer, message.value, name);
  return message;
}
