import { MessageChannel } from 'node:worker_threads';
import { serveProjects } from '../../engine/host/host.ts';
import debuggerPart from '../../engine/host/parts/debugger.ts';
import { Client } from './client.ts';
import spacePart from '../../engine/host/parts/space.ts';
import tracingPart from '../../engine/host/parts/tracing.ts';
import pathsPart from '../../engine/host/parts/paths.ts';
import whatIfPart from '../../engine/host/parts/what-if.ts';
import experimentsPart from '../../engine/host/parts/experiments.ts';

const PARTS = {
  debugger: debuggerPart,
  paths: pathsPart,
  'what-if': whatIfPart,
  experiments: experimentsPart,
  space: spacePart,
  tracing: tracingPart,
};

/** The real client and the real host, joined by a channel in this process. Close it when the test ends. */
export function connectInProcess() {
  return new Client(
    () => {
      const { port1, port2 } = new MessageChannel();
      const host = serveProjects(port2);
      return {
        port: port1,
        givePart: async (name) => host.add(PARTS[name]),
        close() {
          host.close();
          port1.close();
        },
      };
    },
    (next) => next(),
  );
}
