import { expect, test } from 'vitest';
import { servePublic } from './lessons.fixture.ts';
import { fetchKit } from './shelf.ts';

test.each([
  ['oder', {}, 'There is no lesson named "oder". Did you mean "order"?'],
  ['order', { 'lessons/order/assets/car.svg': null }, 'lessons/order/assets/car.svg could not be loaded (HTTP 404).'],
  ['order', { 'lessons/order/lesson.json': '\n{}' }, 'lessons/order/lesson.json:2'],
  ['order', { 'lessons/order/orrery.json': '{ "orrery": 1,\n"flags": 3 }' }, 'orrery.json:2'],
  [
    '../x',
    { 'lessons/index.json': '{ "orreryLessons": 1, "lessons": ["../x"] }' },
    `"../x" is no name for a lesson's folder. Use letters, digits, - and _.`,
  ],
])('a lesson that cannot be fetched says why: %s, %j', async (name, instead, message) => {
  servePublic(instead);
  await expect(fetchKit(name)).rejects.toThrow(message);
});
