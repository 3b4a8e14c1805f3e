import * as z from 'zod/mini';
import { preference } from '../preference.ts';
import { createStore } from '../store.ts';

const chosen = preference('muted', 1, z.boolean());

export const useMuted = createStore('app', { muted: chosen.read() ?? false });

export function toggleMute(): void {
  const muted = !useMuted.getState().muted;
  useMuted.setState({ muted });
  chosen.write(muted);
}
