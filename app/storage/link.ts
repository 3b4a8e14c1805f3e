import * as z from 'zod/mini';
import type { ProjectFiles } from '../../engine/project/document.ts';
import { throwFault } from '../../engine/project/fault.ts';
import { formatCount, formatSize } from '../../engine/project/limits.ts';
import { GEN_FILE, pathProblem } from '../../engine/project/names.ts';
import { deflate, fromBase64Url, inflate, toBase64Url } from './link-bytes.ts';
import { asHeld } from '../../engine/project/text/decode-text.ts';
import { checkTotals } from '../../engine/project/totals.ts';

const VERSION = 1;
const NEWLINE = 10;

/** `characters` are those of the packed data, and `unpacked` is in bytes. */
export const LINK_LIMITS = { characters: 64_000, unpacked: 4 * 2 ** 20 } as const;

const SUBJECT = z.object({
  kind: z.enum(['entity', 'config', 'trait', 'flag', 'resource', 'event', 'spawner']),
  name: z.string(),
  child: z.optional(z.readonly(z.array(z.string()))),
});

/** The first line of the unpacked data. The files' bytes follow it, in this order. */
const HEADER = z.object({
  files: z.array(z.tuple([z.string(), z.int().check(z.gte(0))])),
  scene: z.optional(z.string()),
  selection: z.array(SUBJECT),
});

export interface Shared {
  readonly files: ProjectFiles;
  readonly scene?: string;
  readonly selection: readonly z.infer<typeof SUBJECT>[];
}

/** Gives `VERSION.LENGTH.DATA`, or undefined if that would pass a limit. */
export async function packLink({ files, scene, selection }: Shared): Promise<string | undefined> {
  const encoder = new TextEncoder();
  if ([...files.values()].reduce((sum, { length }) => sum + length, 0) > LINK_LIMITS.unpacked) return undefined;
  const contents = [...files.values()].map((file) => (typeof file === 'string' ? encoder.encode(file) : file.slice()));
  const sizes = [...files.keys()].map((path, index) => [path, contents[index]!.length]);
  const whole = new Blob([`${JSON.stringify({ files: sizes, scene, selection })}\n`, ...contents]);
  if (whole.size > LINK_LIMITS.unpacked) return undefined;
  const data = toBase64Url(await deflate(whole));
  return data.length > LINK_LIMITS.characters ? undefined : `${VERSION}.${data.length}.${data}`;
}

/** This page's own query is left out, since it may hold the token of a folder. */
export const addressOf = (packed: string, query = '') =>
  `${location.origin}${location.pathname}${query}#project=${packed}`;

/** Rejects with a ProjectError that says whether the link is cut off, damaged, too large or too new. */
export async function unpackLink(text: string): Promise<Shared> {
  const data = dataIn(text);
  const bytes = await Promise.resolve()
    .then(() => inflate(fromBase64Url(data), LINK_LIMITS.unpacked))
    .catch(damaged);
  if (!bytes) throwFault(`It unpacks to more than ${formatSize(LINK_LIMITS.unpacked)}, which is the limit for a link.`);

  let at = bytes.indexOf(NEWLINE) + 1;
  const { files: sizes, ...view } = headerIn(bytes.subarray(0, at));
  if (sizes.reduce((sum, [, size]) => sum + size, at) !== bytes.length) damaged();
  checkTotals(sizes.map(([, size]) => size));
  const files = new Map<string, string | Uint8Array>();
  for (const [path, size] of sizes) {
    const problem = files.has(path) ? `It holds ${path} twice.` : pathProblem(path);
    if (problem) throwFault(problem);
    files.set(path, asHeld(path, bytes.slice(at, (at += size))));
  }
  files.delete(GEN_FILE);
  return { files, ...view };
}

/** Mail and chat wrap long lines and glue punctuation on, so spaces and all that follows the data are passed over. */
function dataIn(text: string): string {
  if (parseInt(text, 10) > VERSION) throwFault('It was made by a newer version of Orrery. Update Orrery to open it.');
  const [, version, length, rest = ''] = /^(\d*)(?:\.(?:(\d+)\.(.*)|\d*))?$/.exec(unwrapped(text)) ?? damaged();
  if (length === undefined) cutOff('before the project begins');
  if (Number(version) !== VERSION) damaged();
  const wanted = Number(length);
  if (wanted > LINK_LIMITS.characters) {
    throwFault(`It is longer than ${formatCount(LINK_LIMITS.characters)} characters, which is the limit for a link.`);
  }
  const data = /^[\w-]*/.exec(rest)![0].slice(0, wanted);
  if (rest.length >= wanted && data.length < wanted) damaged();
  if (data.length < wanted) cutOff(`after ${formatCount(data.length)} of its ${formatCount(wanted)} characters`);
  return data;
}

const unwrapped = (text: string) => text.replace(/\s|%20|%0[9AD]/gi, '');

function headerIn(line: Uint8Array): z.infer<typeof HEADER> {
  try {
    return HEADER.parse(JSON.parse(new TextDecoder().decode(line)));
  } catch {
    return damaged();
  }
}

function cutOff(where: string): never {
  throwFault(`The link was cut off ${where}. Some programs shorten long links: ask for it again, or for a zip.`);
}

function damaged(): never {
  throwFault('The link is damaged: some of its characters were changed on the way. Ask for it again, or for a zip.');
}
