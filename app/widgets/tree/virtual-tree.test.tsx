import { render, screen } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { expect, it, vi } from 'vitest';
import { VirtualTree } from './virtual-tree.tsx';

it('follows a key to a distant row, though the place of the row it left is told late', async () => {
  const onSelect = vi.fn();
  const tree = (first: number, selected?: string, selectedIndex?: number) => (
    <VirtualTree
      {...{ first, selected, selectedIndex, onSelect, onToggle: vi.fn(), onRename: vi.fn() }}
      label="Rows"
      total={500}
      items={Array.from({ length: 50 }, (_, offset) => `row ${first + offset}`).map((key) => ({
        key,
        label: key,
        depth: 0,
      }))}
    />
  );
  const { rerender } = render(tree(0));
  await userEvent.click(screen.getByText('row 2'));
  rerender(tree(0, 'row 2'));
  await userEvent.keyboard('{End}');
  rerender(tree(0, 'row 2', 2));
  rerender(tree(450, 'row 2', 2));
  expect(onSelect.mock.calls.map(([{ key }]) => key)).toEqual(['row 2', 'row 499']);
});
