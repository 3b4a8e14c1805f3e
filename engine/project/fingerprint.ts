/** A short text that tells contents apart, the same in Node and in a browser. Quick, and not proof against forgery. */
export function fingerprint(content: string | Uint8Array): string {
  let low = 0x811c9dc5;
  let high = content.length;
  for (let index = 0; index < content.length; index++) {
    const unit = typeof content === 'string' ? content.charCodeAt(index) : content[index]!;
    low = Math.imul(low ^ unit, 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ low, 0x85ebca6b);
  }
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, '0')).join('');
}
