import * as z from 'zod/mini';
import type { Condition } from '../../../engine/debug/conditions.ts';
import { condition, watch, type Watch } from '../../../engine/protocol/debug-shapes.ts';
import { useLibrary } from '../library/library.ts';
import { preference } from '../preference.ts';
import { NO_PROBES, useProbes } from './probes.ts';
import { createStore } from '../store.ts';
import { ask, useWorld } from '../world/world.ts';

const MOST_PROJECTS = 100;
export const MEGABYTE = 2 ** 20;
export const BUDGETS = { least: 1, usual: 256, most: 4096 };

export const keptProbes = {
  breakpoints: z.array(z.object({ condition: condition as z.ZodMiniType<Condition>, enabled: z.boolean() })),
  watches: z.array(watch as z.ZodMiniType<Watch>),
};

/** By project, the latest first. */
const storedProbes = preference('probes', 1, z.array(z.object({ project: z.string(), ...keptProbes })));
const storedBudget = preference('history-budget', 1, z.number().check(z.gte(BUDGETS.least), z.lte(BUDGETS.most)));

export const useBudget = createStore('app', { megabytes: storedBudget.read() ?? BUDGETS.usual });

export function setBudget(megabytes: number): void {
  storedBudget.write(megabytes);
  useBudget.setState({ megabytes });
}

/** Keeps each project's breakpoints and watches between visits. */
export function rememberProbes(): void {
  let here: string | undefined;
  useLibrary.subscribe(({ current }) => {
    const project = current && (current.location ?? current.id);
    if (project === here) return;
    here = undefined;
    const { breakpoints, watches } = storedProbes.read()?.find((one) => one.project === project) ?? NO_PROBES;
    useProbes.setState({ breakpoints, watches });
    here = project;
  });
  useProbes.subscribe(({ breakpoints, watches }) => {
    if (here === undefined || useWorld.getState().game) return;
    const others = (storedProbes.read() ?? []).filter(({ project }) => project !== here);
    const latest = { project: here, breakpoints: [...breakpoints], watches: [...watches] };
    storedProbes.write([latest, ...others].slice(0, MOST_PROJECTS));
  });
}

/** Keeps the world told of the enabled breakpoints and the budget, also after it has been started anew or another has taken its place. */
export function armWorld(): void {
  const isReady = () => useWorld.getState().health.state === 'ready';
  function sendBreakpoints() {
    const conditions = useProbes.getState().breakpoints.flatMap(({ condition, enabled }) => (enabled ? condition : []));
    if (isReady()) void ask('setBreakpoints', { conditions });
  }
  function sendBudget() {
    if (isReady()) void ask('setBudget', { bytes: useBudget.getState().megabytes * MEGABYTE });
  }
  function sendBoth() {
    sendBreakpoints();
    sendBudget();
  }
  useProbes.subscribe((now, before) => now.breakpoints !== before.breakpoints && sendBreakpoints());
  useBudget.subscribe(sendBudget);
  useWorld.subscribe((now, before) => now.health !== before.health && sendBoth());
  sendBoth();
}
