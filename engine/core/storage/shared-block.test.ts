import { expect, test } from 'vitest';
import { trait, World } from '../../index.ts';

test('entities that are given the same list keep their own other values', () => {
  const Deck = trait('Deck', { cards: { type: 'list', of: 'u8' }, back: 'u8' }, { shared: true });
  const world = new World();
  const dealt = Deck({ cards: [1, 2] });
  const decks = [1, 2, 1].map((back) => world.spawn(dealt, Deck({ back })));
  expect(decks.map((deck) => world.get(deck, Deck))).toEqual([1, 2, 1].map((back) => ({ cards: [1, 2], back })));
});
