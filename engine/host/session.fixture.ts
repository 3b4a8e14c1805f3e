import { onTestFinished, vi } from 'vitest';
import { worldHash } from '../debug/world-view.ts';
import { ActivityReporter } from './activity-reporter.ts';
import { commandsOf, questionsOf } from './answers/calls.ts';
import { topicsOf } from './answers/topics.ts';
import { addDebugger } from './parts/debugger.ts';
import paths from './parts/paths.ts';
import tracing from './parts/tracing.ts';
import whatIf from './parts/what-if.ts';
import { ProjectSession } from './project-session.ts';

const DOCUMENT = {
  orrery: 1,
  flags: ['Hurt'],
  traits: { Health: { fields: { current: { type: 'f32', default: 10 } } }, Ghost: {} },
  resources: { Score: { fields: { value: 'i32' } } },
  events: { Ping: { fields: { power: 'i32' } } },
  configs: { Mob: { traits: { Health: {} } } },
  entities: [
    { id: 'hero', config: 'Mob' },
    { id: 'other', traits: { Health: { current: 50 } } },
  ],
  scripts: ['main.ts'],
};

/** A project whose one script has `items` as its list, and may use all that the library and the project define. */
export function sourcesOf(items, { prelude = '', ...document } = {}) {
  const text = `import { changed, flag, has, not, observer, system } from 'orrery-ecs';
import { configs, Ghost, Health, Hurt, Ping, Score } from './orrery.gen';
${prelude}
export default [${items}];`;
  return { document: { ...DOCUMENT, ...document }, scripts: { 'main.ts': text } };
}

/** Keyframes then fall every 240 ticks until the test ends, and not sooner on a busy machine. */
export function stopTheClock() {
  const now = vi.spyOn(performance, 'now').mockReturnValue(0);
  onTestFinished(() => now.mockRestore());
}

/** A real session, driven as the host drives it but with no channel and no timers. */
export function sessionOf(sources, threading?) {
  const session = new ProjectSession(new ActivityReporter(() => {}), () => {});
  const { questions, others: debugging } = addDebugger(session, threading);
  const others = { ...debugging, ...whatIf.join(session).others };
  const topics = { ...topicsOf(session), ...others, ...tracing.join(session).others, ...paths.join(session).others };
  const calls = { ...questionsOf(session), ...commandsOf(session), ...session.ownAnswers(), ...questions, ...others };
  const changing =
    (action) =>
    (...args) => {
      session.revision++;
      return action(...args);
    };
  session.load(sources);
  return {
    session,
    call: changing((name, request) => calls[name](request)),
    load: changing((sources) => session.load(sources)),
    edit: changing((edit) => session.apply({ kind: 'edit', edit })),
    step: changing((count = 1) => Array.from({ length: count }, () => session.step())),
    hash: () => worldHash(session.world),
    health: (id = 'hero') => session.world.debug(session.world.find(id))?.traits.Health?.current,
    /** The topic's answer once it has done all its work. */
    ask(name, request = null, feed = topics[name]()) {
      while (feed.work?.(request));
      return feed.answer(request);
    },
  };
}
