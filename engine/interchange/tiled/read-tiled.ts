import type * as z from 'zod/mini';
import { decodeText } from '../../project/text/decode-text.ts';
import { parseJson, shaped } from '../read-json.ts';
import { baseName } from '../sources.ts';
import { fromXml } from './from-xml.ts';

export function readTiled<Schema extends z.ZodMiniType>(path: string, bytes: Uint8Array, what: string, schema: Schema) {
  const text = decodeText(bytes, baseName(path));
  return shaped(path, what, schema, /^\s*</.test(text) ? fromXml(path, text) : parseJson(path, text));
}
