export const RECORD_PATH = /^imports\/[^/]+\.json$/;

/** The first key of a record, whose value is its version. */
export const RECORD_KEY = 'orreryImport';

/** Tells the record of an import from a file of the user's own in the same folder. */
export function isRecordFile(path: string, content: unknown): content is Uint8Array {
  if (!RECORD_PATH.test(path) || !(content instanceof Uint8Array)) return false;
  return new TextDecoder().decode(content).includes(`"${RECORD_KEY}"`);
}
