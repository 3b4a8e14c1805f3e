import { UsageError } from '../../engine/core/errors.ts';
import { isSound } from '../../engine/core/sound-fields.ts';
import type { ReadFile } from '../render/sprites.ts';

/** Bytes. A larger file is most likely music, which takes much memory and need not start on the instant. */
const SHORT_SOUND = 2 ** 19;

/** Rejects, naming the file, if the browser cannot play it. */
export async function decodeSound(
  path: string,
  content: string | Uint8Array,
  context: BaseAudioContext = new OfflineAudioContext(1, 1, 8000),
): Promise<AudioBuffer> {
  try {
    // Decoding takes the bytes away, so it gets a copy.
    return await context.decodeAudioData(await new Blob([content as BlobPart]).arrayBuffer());
  } catch (cause) {
    throw new UsageError(`${path} is not a sound that this browser can play.`, { cause });
  }
}

/** Gives the same answer for as long as a file is the same. */
export type ReadSound = (path: string) => ReturnType<ReadFile> | Promise<ReturnType<ReadFile>>;

interface Entry {
  readonly content: ReturnType<ReadSound>;
  readonly loading: Promise<unknown>;
  buffer?: AudioBuffer;
  problem?: string;
  isAwaited?: boolean;
}

/** A project's sounds, each decoded once. */
export class SoundFiles {
  readonly #entries = new Map<string, Entry>();

  constructor(
    private readonly context: BaseAudioContext,
    private readonly read: ReadSound,
    private readonly report: (problem: string) => void,
  ) {}

  prepare(path: string): void {
    const content = isSound(path) && this.read(path);
    if (content instanceof Uint8Array && content.length <= SHORT_SOUND) this.#entryOf(path);
  }

  /** Undefined for one that cannot be played, which is reported once. */
  async load(path: string): Promise<AudioBuffer | undefined> {
    const entry = this.#entryOf(path);
    await entry.loading;
    if (entry.problem) this.report(entry.problem);
    entry.problem = undefined;
    return entry.buffer;
  }

  /** Undefined until it has been decoded, and then `ready` is called. */
  get(path: string, ready: () => void): AudioBuffer | undefined {
    const entry = this.#entryOf(path);
    if (!entry.buffer && !entry.isAwaited) void this.load(path).then(ready);
    entry.isAwaited = true;
    return entry.buffer;
  }

  #entryOf(path: string): Entry {
    const content = this.read(path);
    const known = this.#entries.get(path);
    if (known && known.content === content) return known;
    const decoding = Promise.resolve(content).then((bytes) => {
      if (bytes === undefined) throw new UsageError(`The project has no sound ${path}.`);
      return decodeSound(path, bytes, this.context);
    });
    const entry: Entry = {
      content,
      loading: decoding.then(
        (buffer) => (entry.buffer = buffer),
        (error: Error) => (entry.problem = error.message),
      ),
    };
    this.#entries.set(path, entry);
    return entry;
  }
}
