// What the editor and the local server agree on, when `orrery DIR` serves a folder.
import { decodeText, isTextFile } from './text/decode-text.ts';
import { ProjectError } from './fault.ts';

/** The printed URL holds the token as `?token=`. Requests carry it as a bearer token. */
export const TOKEN_PARAMETER = 'token';

/** Named in the page's Server-Timing header while a folder is served, so that a page without the token can say so. */
export const FOLDER_SIGN = 'orrery-folder';

/**
 * GET gives a FolderListing. Under it, `/PATH` is one file, to GET, PUT or DELETE. A refusal's body says why, and the
 * body of a write that met a conflict is the path under which the other version was kept. A POST keeps its body
 * in that way, leaves the file alone, and gives the copy's path.
 */
export const FOLDER_ROUTE = 'api/v1/folder';

/** On a write: the versions that it may replace, between commas. A file of any other version is a conflict. */
export const EXPECTED_HEADER = 'orrery-expected';

/** On a GET of the listing: the fingerprint of its last text. The answer waits until it differs, for up to a minute. */
export const SEEN_HEADER = 'orrery-seen';

export interface FolderListing {
  readonly location: string;
  /** A file's version is the fingerprint of its `contentOf`. */
  readonly files: readonly (readonly [path: string, version: string])[];
}

export function encodePath(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}

/** A file as a project holds it. One that should be text and is not stays bytes. */
export function contentOf(path: string, bytes: Uint8Array): string | Uint8Array {
  try {
    return isTextFile(path) ? decodeText(bytes, path) : bytes;
  } catch (error) {
    if (error instanceof ProjectError) return bytes;
    throw error;
  }
}
