import { type HeldSound, MOST_SOUNDS, type Shot, type Sounds } from '../../engine/frame/sounds.ts';
import { type ReadSound, SoundFiles } from './sound-files.ts';

/** Milliseconds by which a shot may be late, while its file is decoded. After that it would be out of place. */
const LATEST_SHOT = 300;
/** Seconds over which a volume changes, so that it does not click. */
const FADE = 0.015;

interface Voice {
  readonly source: AudioBufferSourceNode;
  readonly gain: GainNode;
  volume: number;
}

const levelOf = (volume: number) => (volume > 0 ? Math.min(volume, 1) : 0);

/** Plays a world's sounds. A browser keeps a page silent until its first click or key, and what comes before is dropped. */
export class Speaker {
  readonly #context = new AudioContext();
  readonly #output = new GainNode(this.#context);
  readonly #files: SoundFiles;
  readonly #shots = new Set<Voice>();
  /** By entity and asset. One that has ended stays, so that it does not start again. */
  readonly #held = new Map<string, Voice>();
  readonly #listening = new AbortController();
  #wanted: readonly HeldSound[] = [];
  #isResting = false;

  /** `report` is told of each file that is missing or cannot be decoded. */
  constructor(read: ReadSound, report: (problem: string) => void) {
    this.#files = new SoundFiles(this.#context, read, report);
    this.#output.connect(this.#context.destination);
    const { signal } = this.#listening;
    for (const name of ['pointerdown', 'pointerup', 'keydown'])
      addEventListener(name, () => this.#follow(), { signal, capture: true });
    document.addEventListener('visibilitychange', () => this.#follow(), { signal });
  }

  set muted(muted: boolean) {
    this.#output.gain.value = muted ? 0 : 1;
  }

  /** While it rests, or the page is hidden, every sound waits where it is. */
  set resting(resting: boolean) {
    if (resting === this.#isResting) return;
    this.#isResting = resting;
    this.#follow();
  }

  /** Decodes the short ones ahead of their first use. */
  prepare(paths: Iterable<string>): void {
    for (const path of paths) this.#files.prepare(path);
  }

  play({ shots, held }: Sounds): void {
    for (const shot of shots) void this.#shoot(shot);
    this.#wanted = held;
    this.#hold();
  }

  /** Ends every sound. */
  stop(): void {
    for (const voice of this.#shots) voice.source.stop();
    this.play({ shots: [], held: [] });
  }

  close(): void {
    this.#listening.abort();
    this.#wanted = [];
    void this.#context.close();
  }

  #follow(): void {
    if (this.#isResting || document.hidden) void this.#context.suspend();
    else void this.#context.resume();
  }

  async #shoot({ asset, volume }: Shot): Promise<void> {
    const deadline = performance.now() + LATEST_SHOT;
    const buffer = await this.#files.load(asset);
    // The key that lets the page be heard may be the very one that made this sound.
    const mayStart = navigator.userActivation?.hasBeenActive && !this.#isResting && !document.hidden;
    if (this.#context.state === 'suspended' && mayStart) await this.#context.resume();
    if (!buffer || performance.now() > deadline || this.#context.state !== 'running') return;
    const [oldest] = this.#shots;
    if (this.#shots.size >= MOST_SOUNDS && this.#shots.delete(oldest!)) oldest!.source.stop();
    const voice = this.#start(buffer, volume);
    this.#shots.add(voice);
    voice.source.onended = () => this.#shots.delete(voice);
  }

  #hold(): void {
    const gone = new Set(this.#held.keys());
    for (const { entity, asset, volume, loop } of this.#wanted) {
      const key = `${entity} ${asset}`;
      const buffer = this.#files.get(asset, () => this.#hold());
      if (!buffer) continue;
      gone.delete(key);
      const voice = this.#held.get(key) ?? this.#start(buffer, volume);
      this.#held.set(key, voice);
      voice.source.loop = loop;
      this.#fade(voice, volume);
    }
    for (const key of gone) {
      const voice = this.#held.get(key)!;
      this.#held.delete(key);
      this.#fade(voice, 0);
      voice.source.stop(this.#isResting ? 0 : this.#context.currentTime + 5 * FADE);
    }
  }

  #start(buffer: AudioBuffer, volume: number): Voice {
    const source = new AudioBufferSourceNode(this.#context, { buffer });
    const gain = new GainNode(this.#context, { gain: levelOf(volume) });
    source.connect(gain).connect(this.#output);
    source.start();
    return { source, gain, volume };
  }

  #fade(voice: Voice, volume: number): void {
    if (!Object.is(volume, voice.volume))
      voice.gain.gain.setTargetAtTime(levelOf(volume), this.#context.currentTime, FADE);
    voice.volume = volume;
  }
}
