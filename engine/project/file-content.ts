/** A project holds each file as text or as bytes. */
export type FileContent = string | Uint8Array;

export function asBytes(content: FileContent): Uint8Array {
  return typeof content === 'string' ? new TextEncoder().encode(content) : content;
}

export function asText(content: FileContent): string {
  return typeof content === 'string' ? content : new TextDecoder().decode(content);
}

/** A text is never the same as bytes, not even its own. */
export function sameContent(a: FileContent | undefined, b: FileContent): boolean {
  if (typeof a === 'string' || typeof b === 'string') return a === b;
  return a?.length === b.length && b.every((byte, index) => byte === a[index]);
}
