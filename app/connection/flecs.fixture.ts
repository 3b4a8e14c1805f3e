import { onTestFinished } from 'vitest';
import { flecsGame } from '../../engine/adapters/flecs/game.fixture.ts';
import { dialFlecs } from './flecs.ts';
import { editorOf } from './game.fixture.ts';

export async function lookAt(server) {
  onTestFinished(server.stop);
  const editor = editorOf(dialFlecs(server.address));
  await editor.ready();
  return { ...editor, game: server, edit: (edit) => editor.call('edit', edit) };
}

export const attached = async (around?) => lookAt(await flecsGame(around));
