import { render, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { Play } from 'lucide-react';
import { expect, onTestFinished, test } from 'vitest';
import { type Command, matches } from '../../state/ui/command.ts';
import { listenForShortcuts } from './shortcuts.ts';

function listen(...commands: (Partial<Command> & { title: string })[]) {
  const ran: string[] = [];
  onTestFinished(
    listenForShortcuts(commands.map((each) => ({ icon: Play, run: () => ran.push(each.title), ...each }))),
  );
  return ran;
}

test('shared keys run the command that is enabled, and other modifiers run none', async () => {
  const ran = listen(
    { title: 'Play', keys: ['Mod+Enter'], enabled: () => false },
    { title: 'Pause', keys: ['Mod+Enter'] },
  );
  await userEvent.keyboard('{Enter}{Meta>}{Enter}{Shift>}{Enter}');
  expect(ran).toEqual(['Pause']);
});

test('undo is left to an input for as long as it holds typed text', async () => {
  const ran = listen({ title: 'Undo', keys: ['Mod+Z'], yieldsToTyping: true });
  render(
    <>
      <input aria-label="typed" />
      <input aria-label="committed" data-committed />
    </>,
  );
  await userEvent.type(screen.getByLabelText('typed'), '{Control>}z{/Control}');
  expect(ran).toEqual([]);
  await userEvent.type(screen.getByLabelText('committed'), '{Control>}z{/Control}');
  expect(ran).toEqual(['Undo']);
});

test('a letter counts by its label, or on a Cyrillic keyboard by its place', () => {
  const press = (key: string, code: string) => new KeyboardEvent('keydown', { key, code, ctrlKey: true });
  expect(matches('Mod+Z', press('y', 'KeyZ'))).toBe(false);
  expect(matches('Mod+Z', press('я', 'KeyZ'))).toBe(true);
});
