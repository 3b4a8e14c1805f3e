export const RECORD_PATH = /^imports\/[^/]+\.json$/;

/** The first key of a record, whose value is its version. */
export const RECORD_KEY = 'orreryImport';

/** Tells the record of an import from a file of the user's own in the same folder. */
export function isRecordFile(path: string, content: unknown): content is Uint8Array {
  if (!RECORD_PATH.test(path) || !(content instanceof Uint8Array)) return false;
  return new TextDecoder().decode(content).includes(`"${RECORD_KEY}"`);
}

/** Whether a record says that its import put this very version of an asset in place. */
export function recordsAsset(record: unknown, asset: Record<'path' | 'fingerprint', string>): boolean {
  return record instanceof Uint8Array && new TextDecoder().decode(record).includes(JSON.stringify(asset));
}
