import type { TickProfile } from '../../../engine/debug/profiler.ts';

export const DEFERRED = 'deferred changes';

export interface Slice {
  readonly name: string;
  readonly start: number;
  readonly duration: number;
  /** Undefined for a phase, and for deferred changes. */
  readonly system?: string;
}

/** A tick as its phases, its systems, and what each thread did of the parallel ones. */
export function tracksOf({ spans, lanes }: TickProfile): { title: string; slices: Slice[] }[] {
  const phases: Slice[] = [];
  for (const { phase, start, duration } of spans) {
    const from = phases.at(-1)?.name === phase ? phases.pop()!.start : start;
    phases.push({ name: phase, start: from, duration: start + duration - from });
  }
  const threads = [...new Set(lanes.map(({ thread }) => thread))].sort((a, b) => a - b);
  return [
    { title: 'Phases', slices: phases },
    { title: 'Systems', slices: spans.map((span) => ({ ...span, name: span.system ?? DEFERRED })) },
    ...threads.map((thread) => ({
      title: `Thread ${thread + 1}`,
      slices: lanes.filter((lane) => lane.thread === thread).map((lane) => ({ ...lane, name: lane.system })),
    })),
  ];
}
