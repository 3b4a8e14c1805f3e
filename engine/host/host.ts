import type { Port, Reply, Request } from '../protocol/messages.ts';
import { ActivityReporter } from './activity-reporter.ts';
import type { AnswerSet } from './answers/answer-types.ts';
import { ProjectSession } from './project-session.ts';
import { Server } from './server.ts';

/** The default export of a file in `parts`. Each has a row in `engine/protocol/parts.ts`. */
export interface WorkerPart {
  /** Gives the answers that it adds. `startHelper` starts a thread in which `help` is called. */
  join(session: ProjectSession, startHelper?: () => Worker): AnswerSet;
  help?(): void;
}

export interface Host {
  add(part: WorkerPart, startHelper?: () => Worker): void;
  /** Logs what a script threw outside any tick, such as from a timer. */
  report(error: unknown): void;
  close(): void;
}

/** Serves the protocol on `port`, for a world that it makes from the projects that it is sent. `cell` is the ActivityReporter's. */
export function serveProjects(port: Port<Reply, Request>, cell?: Int32Array): Host {
  const reporter = new ActivityReporter((activity) => port.postMessage({ kind: 'running', activity }), cell);
  const session = new ProjectSession(reporter, () => server.refresh());
  const postMessage: typeof port.postMessage = (message, transfer) => {
    reporter.noteMessage();
    port.postMessage(message, transfer);
  };
  const server: Server = new Server({ postMessage }, session, (betweenTicks) => reporter.rest(betweenTicks));
  session.log.onPrint = () => server.publishSoon();
  port.onmessage = ({ data }) => server.receive(data);
  return {
    add: (part, startHelper) => server.add(part.join(session, startHelper)),
    report: (error) => server.report(error),
    close() {
      server.close();
      session.pause();
    },
  };
}
