import { render } from '@testing-library/react';
import { expect, it } from 'vitest';
import { Message } from './message.tsx';

it("sets the engine's backticks as code, and leaves a user's name as it is", () => {
  const { container } = render(<Message text='System "<b> `x`" needs `boot: true`, not `this.' />);
  expect(container.innerHTML).toBe('System "&lt;b&gt; `x`" needs <code>boot: true</code>, not `this.');
});
