import type { LucideIcon } from 'lucide-react';
import { own } from '../../../engine/core/json.ts';
import type { Capability } from '../../../engine/protocol/world-shapes.ts';
import { lackOf } from '../world/world.ts';

export interface Command {
  readonly title: string;
  readonly icon: LucideIcon;
  /** Such as `Mod+Shift+Z`, where Mod is Ctrl or ⌘. The first is the one shown. */
  readonly keys?: readonly string[];
  /** Text that is being typed has its own use for these keys. */
  readonly yieldsToTyping?: boolean;
  /** Holding the keys down runs it again and again. */
  readonly repeats?: boolean;
  /** Its keys are left to the browser, which answers them with an event such as `paste`. */
  readonly heardAsEvent?: boolean;
  /** It is disabled for a world that lacks this. */
  readonly needs?: Capability;
  enabled?(): boolean;
  run(): unknown;
}

type Keystroke = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>;

export function matches(keys: string, event: Keystroke): boolean {
  const parts = keys.split('+');
  // On a layout with no Latin letters, a key counts by where it sits.
  const key = /^[ -~]+$/.test(event.key) ? event.key : event.code.replace(/^Key/, '');
  // Whether a sign takes Shift depends on the layout.
  const isSign = /^[^\w ]$/.test(key);
  return (
    parts.at(-1)!.toLowerCase() === (key === '+' ? 'plus' : key.toLowerCase()) &&
    parts.includes('Mod') === (event.ctrlKey || event.metaKey) &&
    (isSign || parts.includes('Shift') === event.shiftKey) &&
    parts.includes('Alt') === event.altKey
  );
}

const KEY_NAMES = {
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
  Delete: 'Del',
  Escape: 'Esc',
  Plus: '+',
};

export function keysText(keys: string): string {
  const mod = /Mac|iP/.test(navigator.platform) ? '⌘' : 'Ctrl';
  return keys.replace(/\w+/g, (name) => (name === 'Mod' ? mod : (own(KEY_NAMES, name) ?? name)));
}

export function shortcutOf({ keys }: Command): string | undefined {
  return keys?.[0] && keysText(keys[0]);
}

/** Why the world on show rules the command out, if it does. */
export function lackFor({ needs }: Command): string | undefined {
  return needs && lackOf(needs);
}

export function isEnabled(command: Command): boolean {
  return lackFor(command) === undefined && (command.enabled?.() ?? true);
}

/** Runs the first enabled command that has the keys pressed, and keeps the browser from using them. */
export function runBound(
  commands: readonly Command[],
  event: Keystroke & Pick<KeyboardEvent, 'repeat' | 'preventDefault'>,
): void {
  const bound = commands.filter(
    ({ keys, heardAsEvent }) => !heardAsEvent && keys?.some((each) => matches(each, event)),
  );
  if (bound.length > 0) event.preventDefault();
  const command = bound.find(isEnabled);
  if (command && (command.repeats || !event.repeat)) command.run();
}
