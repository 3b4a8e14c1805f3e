import { showPanel } from '../../state/ui/navigation.ts';
import { notify } from '../../state/ui/notices.ts';
import type { PanelId } from '../../state/ui/panels.ts';

export interface Exhibit {
  /** Its folder in `public/examples`, and its picture in `pictures`. */
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  readonly topics: string;
  /** What to do first, said as it opens. */
  readonly advice: string;
  /** Where it is seen, if not in the viewport. */
  readonly panel?: PanelId;
}

export const EXHIBITS: readonly Exhibit[] = [
  {
    name: 'pond',
    title: 'Pond',
    summary: 'Fish school, and pike hunt them.',
    topics: 'traits, flags, relations, spawners',
    advice: 'Press Play, and select a pike to see what it hunts.',
  },
  {
    name: 'orrery',
    title: 'Orrery',
    summary: 'Planets and moons on a clock of five steps a second.',
    topics: 'hierarchy, interpolation, bundles',
    advice: 'Press Play, and switch Sky.interpolate off to see the steady steps.',
  },
  {
    name: 'bricks',
    title: 'Bricks',
    summary: 'An arcade game that plays itself until you take over.',
    topics: 'keyboard and pointer, replaying a game',
    advice: 'Press Play, then take the paddle with an arrow key or a click.',
  },
  {
    name: 'platformer',
    title: 'Lantern Hill',
    summary: 'A fox runs and jumps through a level from Tiled.',
    topics: 'tile layers, animation, a camera, sound',
    advice: 'Press Play. The arrows run, and Space jumps.',
  },
  {
    name: 'lighthouse',
    title: 'Lighthouse',
    summary: 'Boats round an island at dusk, in three dimensions.',
    topics: 'meshes, lights, a camera, hierarchy',
    advice: 'Press Play, and raise Sea.swell for a storm.',
  },
  {
    name: 'towers',
    title: 'Tower defence',
    summary: 'Waves that grow until they break through. Balance them.',
    topics: 'config families, the sheet, events, flags',
    advice: 'Select a tower or the road and drag its handles. Then press Play.',
  },
  {
    name: 'swarm',
    title: 'Swarm',
    summary: '100,000 particles, and a hawk that scatters them.',
    topics: 'chunks, threads, the profiler',
    advice: 'Press Play, and open the Profiler to see the threads at work.',
  },
  {
    name: 'delivery',
    title: 'Delivery rules',
    summary: 'No graphics: which delivery methods may a cart use?',
    topics: 'business rules as systems',
    advice: 'Press Play, switch off a rule, and watch the Answer in the Inspector.',
    panel: 'systems',
  },
];

/** Call once the example is open. */
export function introduce({ panel = 'viewport', advice }: Exhibit): void {
  showPanel('inspector');
  showPanel(panel);
  notify({ kind: 'info', text: advice });
}
