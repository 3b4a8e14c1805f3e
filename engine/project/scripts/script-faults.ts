import { UsageError } from '../../core/errors.ts';
import type { Scope } from '../../core/scope.ts';
import { ScheduleError } from '../../schedule/schedule.ts';
import type { SystemListEntry } from '../../schedule/system-list.ts';
import type { World } from '../../schedule/world.ts';
import { type Fault, type Place, ProjectError } from '../fault.ts';

const SCHEME = 'orrery:///';
const FRAME = /^(?:\s+at .*?|[^\s@]*@)orrery:\/\/\/([^\s:]+)(?<!\.npm\.js):(\d+):\d+/m;

/** The name under which a script appears in stack traces and in the browser's debugger. */
export function scriptUrl(path: string): string {
  return SCHEME + path.split('/').map(encodeURIComponent).join('/');
}

export function scriptPath(url: string): string {
  return decodeURIComponent(url.slice(SCHEME.length));
}

/** The innermost line of a project's script in an error's stack. A library's lines are passed over. */
export function placeOf(error: unknown): Place | undefined {
  const frame = error instanceof Error ? FRAME.exec(error.stack ?? '') : null;
  return frame ? { file: decodeURIComponent(frame[1]!), line: Number(frame[2]) } : undefined;
}

/** Where each system and observer is defined, by name. */
export function placesOf(entries: readonly SystemListEntry[]): Map<string, Place> {
  return new Map(
    entries.flatMap(({ item }) => {
      const place = 'site' in item && placeOf(item.site);
      return place ? [[item.name, place] as const] : [];
    }),
  );
}

/** Says what a script did wrong and where. With the world that was running, it also names the system. */
export function faultOf(error: unknown, world?: World): Fault {
  if (error instanceof ProjectError) return error.faults[0]!;
  if (error instanceof ScheduleError) return { message: error.message, place: placeOf(error.site) };
  const cause = error instanceof UsageError ? error.message : String(error);
  const culprit = world?.state.guard.culpritOf(error);
  if (!world || !culprit?.name) return { message: cause, place: placeOf(error) };
  const place = placeOf(error) ?? placesOf(world.systems.schedule.entries).get(culprit.name);
  if (error instanceof UsageError && cause.includes(`"${culprit.name}"`)) return { message: cause, place };
  return { message: `${subjectOf(culprit)} failed in tick ${world.clock.time.tick}: ${cause}`, place };
}

export function subjectOf({ kind, name }: Scope): string {
  if (kind === 'deferred') return `A change that "${name}" deferred`;
  return `${kind === 'observer' ? 'Observer' : 'System'} "${name}"`;
}
