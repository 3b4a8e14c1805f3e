// The entry of the sandboxed worker, and of the helper threads that it starts. The first message says which this is.
import { serveProjectShares, type ThreadProgram } from '../project/scripts/thread-program.ts';
import { ThreadPool } from '../schedule/threads/pool.ts';
import type { ToHelper } from '../schedule/threads/wire.ts';
import { serveProjects } from './host.ts';
import type { Threading } from './project-run.ts';

const MOST_THREADS = 8;

// Deep enough to reach the line of a script from inside the engine.
(Error as { stackTraceLimit?: number }).stackTraceLimit = 50;

// A script that closed the worker would leave the page waiting.
self.close = () => {
  throw new Error('A script cannot close the worker that it runs in.');
};

addEventListener('message', ({ data, ports: [port] }) => (port ? host(port, data) : help(data)), { once: true });

/** `source` is this script's own text. */
function host(port: MessagePort, source: string): void {
  const cell = crossOriginIsolated ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
  // The page has another origin and so cannot share it. The frame reads it on the page's behalf.
  if (cell) postMessage(cell);
  const served = serveProjects(port, threadingFrom(source), cell);
  addEventListener('error', (event) => {
    event.preventDefault();
    served.report(event.error ?? event.message);
  });
  addEventListener('unhandledrejection', (event) => {
    event.preventDefault();
    served.report(event.reason);
  });
}

function help(first: ToHelper<ThreadProgram>): void {
  const serve = serveProjectShares();
  serve(first);
  addEventListener('message', ({ data }) => serve(data));
}

function threadingFrom(source: string): Threading {
  if (!crossOriginIsolated) {
    return {
      reason:
        'The page is not cross-origin isolated, so it has no shared memory. The orrery command serves it that way.',
    };
  }
  const size = Math.min(MOST_THREADS, navigator.hardwareConcurrency);
  if (!(size > 1)) return { reason: 'This computer has one core.' };
  const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  return { pool: new ThreadPool<ThreadProgram>(size, () => new Worker(url)) };
}
