// attach-1.json holds what two games said, over a real socket, when they were built with the first release.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fromPortable } from '../../engine/core/saving/portable.ts';
import { checkRequest } from '../../engine/protocol/messages.ts';
import { editorOf } from './game.fixture.ts';

const games = Object.entries(JSON.parse(readFileSync('e2e/frozen/attach-1.json', 'utf8')));

/** Plays the game's part, and answers each request with the next reply that was recorded. */
function dialRecorded({ hello, exchanges }) {
  const replies = exchanges.map(({ reply }) => fromPortable(reply));
  return (hearing) => {
    const say = (message) => queueMicrotask(() => hearing.message(() => message));
    say(fromPortable(hello));
    return {
      send({ kind, id }) {
        if (kind === 'call' || kind === 'watch') say({ ...replies.shift(), id });
      },
      close() {},
    };
  };
}

test.each(games)('the editor takes all that a released %s game answers', async (_name, game) => {
  const editor = editorOf(dialRecorded(game));
  await editor.ready();
  for (const exchange of game.exchanges) {
    const { kind, name, request } = fromPortable(exchange.request);
    const { value, faults } = fromPortable(exchange.reply);
    const answer = kind === 'call' ? editor.call(name, request) : editor.ask(name, request);
    if (faults) await expect(answer).rejects.toThrow(faults[0].message);
    else expect(await answer).toEqual(value);
  }
  expect(editor.client.health).toEqual({ state: 'ready' });
});

test.each(games)('each request that a released %s game took is still in the protocol', (_name, game) => {
  for (const { request } of game.exchanges) expect(checkRequest(fromPortable(request))).toEqual(fromPortable(request));
});
