import { checkTotals } from '../../engine/project/totals.ts';

/** Refuses a file that is larger than a project may be, before it reads any of it. */
export async function readZipFile(file: File): Promise<Uint8Array> {
  checkTotals([file.size]);
  return new Uint8Array(await file.arrayBuffer());
}
