import { render } from '@testing-library/react';
import { expect, it } from 'vitest';
import { Message } from './message.tsx';

it("sets the engine's backticks as code, and leaves a user's name as it is", () => {
  const { container } = render(<Message text='System "<b> `x`" needs `boot: true`, not `this.' />);
  expect(container.textContent).toBe('System "<b> `x`" needs boot: true, not `this.');
  expect([...container.children].map(({ tagName, textContent }) => [tagName, textContent])).toEqual([
    ['CODE', 'boot: true'],
  ]);
});
