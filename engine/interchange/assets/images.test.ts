import { expect, test } from 'vitest';
import { png } from './image.fixture.ts';
import { importing } from '../import.fixture.ts';

test.each([
  ['orc.big.png', 'assets/orc.big-2.png'],
  ['.png', 'assets/_png-2'],
])('%s gets a number where the project has another image of its name', (name, asset) => {
  let asked = 0;
  const assetAt = (path: string) => {
    if (++asked > 10) throw new Error('It never finds a free name.');
    return path.includes('-2') ? undefined : 'another';
  };
  expect([...importing({ [name]: png(1, 1) }, undefined, { assetAt }).assets.keys()]).toEqual([asset]);
});
