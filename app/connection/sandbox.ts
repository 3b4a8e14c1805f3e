import type { PartMessage, PartName } from '../../engine/protocol/parts.ts';
import { Client, type HostLink } from './client.ts';
import type { Connection } from './connection.ts';

/** Milliseconds for the frame to say what is in the shared cell. */
const CELL_LIMIT = 2000;

const PART_SOURCES: Record<PartName, () => Promise<{ default: string }>> = {
  debugger: () => import('virtual:engine-part/debugger'),
  tracing: () => import('virtual:engine-part/tracing'),
  paths: () => import('virtual:engine-part/paths'),
  'what-if': () => import('virtual:engine-part/what-if'),
  experiments: () => import('virtual:engine-part/experiments'),
  space: () => import('virtual:engine-part/space'),
};

/** The embedded engine, in a worker that the browser denies the network and the editor's storage. */
export function connectToSandbox(): Connection {
  return new Client(startSandbox, (next) => requestAnimationFrame(next));
}

/** A worker has no policy of its own, so it is started from a frame that has one: see public/sandbox.html. */
function startSandbox(): HostLink {
  const { port1, port2 } = new MessageChannel();
  const frame = document.createElement('iframe');
  frame.hidden = true;
  frame.title = 'Engine sandbox';
  frame.setAttribute('sandbox', 'allow-scripts');
  frame.allow = 'cross-origin-isolated *';
  frame.src = 'sandbox.html';
  const loaded = new Promise((resolve) => frame.addEventListener('load', resolve, { once: true }));
  document.body.append(frame);
  void Promise.all([import('virtual:engine-worker'), loaded]).then(([{ default: source }]) => {
    frame.contentWindow?.postMessage(source, '*', [port2]);
  });
  const askFrame = () =>
    new Promise<number | undefined>((resolve) => {
      const reply = new MessageChannel();
      reply.port1.onmessage = ({ data }) => resolve(Number(data));
      frame.contentWindow?.postMessage(null, '*', [reply.port2]);
      setTimeout(resolve, CELL_LIMIT);
    });
  return {
    port: port1,
    async givePart(name) {
      const { default: source } = await PART_SOURCES[name]();
      port1.postMessage({ kind: 'part', source } satisfies PartMessage);
    },
    // Twice, since a page that was itself busy may see its timer before the reply.
    readCell: async () => (await askFrame()) ?? askFrame(),
    // Removing the frame ends an endless loop at once, which terminating the worker does not.
    close() {
      port1.close();
      frame.remove();
    },
  };
}
