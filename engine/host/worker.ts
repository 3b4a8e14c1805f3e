// The entry of the sandboxed worker, and of the helper threads that it starts. The first message says which this is.
import type { Request } from '../protocol/messages.ts';
import type { PartMessage } from '../protocol/parts.ts';
import { type WorkerPart, serveProjects } from './host.ts';

/** Runs a part's source, whose imports are this script's modules. The build puts it in scope. */
declare function openPart(source: string): { default: WorkerPart };

// Deep enough to reach the line of a script from inside the engine.
(Error as { stackTraceLimit?: number }).stackTraceLimit = 50;

// A script that closed the worker would leave the page waiting.
self.close = () => {
  throw new Error('A script cannot close the worker that it runs in.');
};

addEventListener('message', ({ data, ports: [port] }) => (port ? host(port, data) : openPart(data).default.help?.()), {
  once: true,
});

/** `source` is this script's own text. */
function host(port: MessagePort, source: string): void {
  const cell = crossOriginIsolated ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
  // The page has another origin and so cannot share it. The frame reads it on the page's behalf.
  if (cell) postMessage(cell);
  const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  port.addEventListener('message', (event: MessageEvent<PartMessage | Request>) => {
    if (event.data.kind !== 'part') return;
    event.stopImmediatePropagation();
    const part = event.data.source;
    served.add(openPart(part).default, () => startHelper(url, part));
  });
  const served = serveProjects(port, cell);
  addEventListener('error', (event) => {
    event.preventDefault();
    served.report(event.error ?? event.message);
  });
  addEventListener('unhandledrejection', (event) => {
    event.preventDefault();
    served.report(event.reason);
  });
}

function startHelper(url: string, part: string): Worker {
  const helper = new Worker(url);
  helper.postMessage(part);
  return helper;
}
