import { PROJECT_FILE } from '../document.ts';
import { ProjectError } from '../fault.ts';
import { formatSize, LIMITS } from '../limits.ts';
import { SCRIPT_PATH } from '../names.ts';
import { isTileMap } from '../../core/tiles/tile-map.ts';

/** Whether a project holds this file as text. All others are bytes. */
export function isTextFile(path: string): boolean {
  return path === PROJECT_FILE || SCRIPT_PATH.test(path) || isTileMap(path);
}

/** Throws a ProjectError, with its line, for a file that should be text and is not. */
export function asHeld(path: string, content: string | Uint8Array): string | Uint8Array {
  return typeof content !== 'string' && isTextFile(path) ? decodeText(content, path) : content;
}

export function checkSize(file: string, bytes: number): void {
  if (bytes <= LIMITS.fileSize) return;
  const message = `The file is ${formatSize(bytes)}, and the limit is ${formatSize(LIMITS.fileSize)}.`;
  throw new ProjectError([{ message, place: { file, line: 1 } }]);
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. Anything else throws a ProjectError: a code page cannot be told. */
export function decodeText(bytes: Uint8Array, file = PROJECT_FILE): string {
  checkSize(file, bytes.length);
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const [before = ''] = new TextDecoder(encoding).decode(bytes).split('\ufffd', 1);
    const message = `This line is not ${encoding.toUpperCase()} text. Save the file as UTF-8.`;
    throw new ProjectError([{ message, place: { file, line: before.split(/\r\n?|\n/).length } }]);
  }
}

/** JSON and scripts start with an ASCII character, which in UTF-16 has a zero byte. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}
