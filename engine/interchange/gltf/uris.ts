import { unescaped } from '../model-path.ts';
import { resolvePath } from '../sources.ts';
import { fromBase64 } from '../../core/saving/portable.ts';

/** Where a model's buffers and images are found. */
export interface Neighbours {
  read(path: string): Uint8Array | undefined;
  /** Whether the model may use the file at this path. */
  allows(path: string): boolean;
}

/** Says what is wrong at a place in the model, such as `buffers[0]`, and throws. */
export type Refuse = (place: string, cause: string) => never;

export const quoted = (uri: string) => JSON.stringify(uri.length > 200 ? `${uri.slice(0, 200)}…` : uri);

/** What a URI of the model at `from` stands for. Nothing is ever fetched. */
export function bytesAt(
  uri: string,
  from: string,
  neighbours: Neighbours,
  refuse: (cause: string) => never,
): Uint8Array {
  if (/^data:/i.test(uri)) return dataOf(uri) ?? refuse('is damaged: its data is not base64');
  const relative = unescaped(uri);
  const named = `names ${quoted(relative)}`;
  if (/^\s*([a-z][a-z\d+.-]*:|[/\\])|\p{Cc}/iu.test(relative))
    refuse(
      `${named}, which is no relative path. Orrery fetches nothing: put the file beside the model, and name it so`,
    );
  const path = resolvePath(from, relative);
  if (!neighbours.allows(path)) refuse(`${named}, which leads out of the model's folder and is not in the project`);
  return neighbours.read(path) ?? refuse(`${named}, which is missing`);
}

function dataOf(uri: string): Uint8Array | undefined {
  const comma = uri.indexOf(',');
  if (!/;base64$/i.test(uri.slice(0, Math.max(comma, 0)))) return undefined;
  try {
    return fromBase64(uri.slice(comma + 1));
  } catch {
    return undefined;
  }
}
