import type { Port, Reply, Request } from '../protocol/messages.ts';
import { ActivityReporter } from './activity-reporter.ts';
import type { Threading } from './project-run.ts';
import { ProjectSession } from './project-session.ts';
import { Server } from './server.ts';

export interface Host {
  /** Logs what a script threw outside any tick, such as from a timer. */
  report(error: unknown): void;
  close(): void;
}

/** Serves the protocol on `port`, for a world that it makes from the projects that it is sent. `cell` is the ActivityReporter's. */
export function serveProjects(port: Port<Reply, Request>, threading?: Threading, cell?: Int32Array): Host {
  const reporter = new ActivityReporter((activity) => port.postMessage({ kind: 'running', activity }), cell);
  const session = new ProjectSession(reporter, () => server.refresh(), threading);
  const postMessage: typeof port.postMessage = (message, transfer) => {
    reporter.noteMessage();
    port.postMessage(message, transfer);
  };
  const server: Server = new Server({ postMessage }, session, (betweenTicks) => reporter.rest(betweenTicks));
  session.log.onPrint = () => server.publishSoon();
  port.onmessage = ({ data }) => server.receive(data);
  return {
    report: (error) => server.report(error),
    close() {
      server.close();
      session.pause();
    },
  };
}
