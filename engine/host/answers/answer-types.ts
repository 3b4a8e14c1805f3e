import { QueryError } from '../../debug/query/tokens.ts';
import type { Calls, RowKind, Rows, Topics } from '../../protocol/table.ts';
import type { TextFault } from '../../protocol/world-shapes.ts';

/** Answers one subscription, and may keep what it has worked out for as long as that lasts. */
export interface AnyFeed<Request = never, Answer = unknown> {
  /** It is answered after every tick, where others rest between answers. */
  readonly isUrgent?: boolean;
  answer(request: Request): Answer;
  /** Does a short piece of work toward a fuller answer. Returns false if there was none to do. */
  work?(request: Request): boolean;
  close?(): void;
}

export type Feed<Name extends keyof Topics> = AnyFeed<Topics[Name]['request'], Topics[Name]['answer']>;

/** A call whose answer is null need not return one. */
type CallAnswer<Row extends Calls[keyof Calls]> = (
  request: Row['request'],
) => Row['answer'] extends null ? unknown : Row['answer'];

/** What answers each row of these kinds. A topic's feed is opened once for each subscription. */
export type Answers<Kind extends RowKind = RowKind> = {
  readonly [Name in keyof Rows<Kind>]: Name extends keyof Topics
    ? () => Feed<Name>
    : CallAnswer<Calls[Name & keyof Calls]>;
};

/** Some of a world's answers. A question changes nothing. */
export interface AnswerSet {
  readonly questions?: Partial<Answers<'question'>>;
  readonly others?: Partial<Answers>;
}

/** For a topic that keeps nothing between its answers. */
export function plain<Request, Answer>(answer: (request: Request) => Answer) {
  return () => ({ answer });
}

/** What `make` gives, or the fault in the text that it was made from. */
export function orFault<T>(make: () => T): { value: T; fault?: undefined } | { value?: undefined; fault: TextFault } {
  try {
    return { value: make() };
  } catch (error) {
    if (error instanceof QueryError) return { fault: { message: error.problem, span: error.span } };
    throw error;
  }
}
