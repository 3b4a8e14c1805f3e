import { type Command, runBound } from '../../state/ui/command.ts';

const TYPED_IN = ':is(textarea, input:not([type=checkbox], [type=radio], [type=range], [type=color]))';

function isTyping(target: EventTarget | null, withMod: boolean): boolean {
  // An input that holds no draft gives up Undo, but never a plain character.
  const typedIn = withMod ? `${TYPED_IN}:not([data-committed])` : `${TYPED_IN}, select, [role=textbox]`;
  return target instanceof Element && target.matches(typedIn);
}

/** Runs commands by their keys, wherever the focus is. Returns a function that stops listening. */
export function listenForShortcuts(commands: readonly Command[]): () => void {
  function onKeyDown(event: KeyboardEvent) {
    if (event.defaultPrevented || event.isComposing) return;
    const typing = isTyping(event.target, event.ctrlKey || event.metaKey);
    runBound(
      commands.filter(({ yieldsToTyping }) => !(yieldsToTyping && typing)),
      event,
    );
  }
  window.addEventListener('keydown', onKeyDown);
  return () => window.removeEventListener('keydown', onKeyDown);
}
