import { chromeTrace } from '../../debug/profiler.ts';
import { completeQuery } from '../../debug/query/complete.ts';
import type { PARTS } from '../../protocol/parts.ts';
import type { Session } from '../session.ts';
import { FRAME_SECONDS } from '../../schedule/clock.ts';
import { type Answers, plain } from './answer-types.ts';
import { cachedFeed } from './cache.ts';
import { changesFeed, comparisonFeed } from './history.ts';
import { plotsFeed } from './plots.ts';
import { conditionFault, searchFeed } from './search.ts';
import { listMatches, tableOf } from './value-table.ts';
import { explanationOf, matchesFeed, pendingIn, profileOf, systemLoadsOf, tableRowsOf, tablesOf } from './workings.ts';
import { writesFeed } from './writes.ts';
import { soundsFeed } from './sounds.ts';

export type DebuggerRow = (typeof PARTS.debugger)[number];
type DebuggerAnswers<All> = Pick<All, DebuggerRow & keyof All>;

/** The questions and topics of the debugger's panels. */
export function debuggingOf(session: Session) {
  const questions: DebuggerAnswers<Answers<'question'>> = {
    completeQuery: ({ text, cursor }) => completeQuery(text, cursor, session.world.state.storage, session.catalogue),
    exportMatches({ query, sort }) {
      const { storage } = session.world.state;
      return tableOf(storage, listMatches(storage, session.query(query), sort), { first: 0, count: Infinity });
    },
    exportTrace: () => chromeTrace(session.running().profiler.ticks, FRAME_SECONDS * 1000),
  };
  const others: DebuggerAnswers<Answers<'topic'>> = {
    matches: () => matchesFeed(session),
    explanation: plain((request) => explanationOf(session, request)),
    breakpointFaults: plain(({ conditions }) => conditions.map((each) => conditionFault(session, each) ?? null)),
    writes: () => writesFeed(session),
    search: () => searchFeed(session),
    plots: () => plotsFeed(session),
    comparison: () => comparisonFeed(session),
    changes: () => changesFeed(session),
    pending: () => cachedFeed(session, () => pendingIn(session.world)),
    sounds: () => soundsFeed(session),
    profile: () => cachedFeed(session, () => profileOf(session)),
    systemLoads: () => cachedFeed(session, () => systemLoadsOf(session)),
    tables: plain(({ ref }) => tablesOf(session.world, ref)),
    tableRows: plain((request) => tableRowsOf(session.world, request)),
  };
  return { questions, others };
}
