// The fields of the built-ins that are heard.
import type { Fields } from './field.ts';

export const SOUND_ENDINGS = ['.wav', '.mp3', '.ogg', '.oga', '.opus', '.m4a', '.aac', '.flac'];
export const isSound = (path: string) => SOUND_ENDINGS.some((ending) => path.toLowerCase().endsWith(ending));

export const PLAY_SOUND_FIELDS = {
  asset: { type: 'string', doc: "A sound's path." },
  volume: { type: 'f32', default: 1, min: 0, max: 1, step: 0.05 },
} as const satisfies Fields;

export const SOUND_FIELDS = { ...PLAY_SOUND_FIELDS, loop: 'bool' } as const satisfies Fields;
