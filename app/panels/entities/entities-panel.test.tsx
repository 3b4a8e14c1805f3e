import { act, render, screen, waitFor } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { beforeEach, expect, it } from 'vitest';
import { authored, openForTest, undoLabels } from '../../state/editor.fixture.ts';
import { ZOO } from '../../../engine/project/edits/zoo.fixture.ts';
import { currentDocument, undo } from '../../state/project/project.ts';
import { answerReviews } from '../../state/project/refactors/refactor.fixture.ts';
import { useSelection } from '../../state/entities/selection.ts';
import { step, stop, useWorld } from '../../state/world/world.ts';
import EntitiesPanel from './entities-panel.eager.tsx';

const user = userEvent.setup();
const labelOf = (row: Element | null) => row?.querySelector(':scope > :nth-child(3)')?.textContent;
const rows = () => [...document.querySelectorAll('[role=treeitem]')].map(labelOf);
const lists = (...labels: string[]) => waitFor(() => expect(rows()).toEqual(labels));
const selected = () => useSelection.getState().subjects.at(-1)?.name;
const atCursor = () => document.getElementById(screen.getByRole('tree').getAttribute('aria-activedescendant') ?? '');
const cursorReaches = (label: string) => waitFor(() => expect(labelOf(atCursor())).toBe(label));

beforeEach(async () => {
  await openForTest(ZOO);
  render(<EntitiesPanel />);
  await lists('nemo', 'fin', 'bruce', 'school');
});

it('filters by trait, and leads from the filter into the tree', async () => {
  await user.type(screen.getByLabelText('Filter entities'), 'hunts');
  await lists('bruce');
  await user.keyboard('{ArrowDown}');
  expect(selected()).toBe('bruce');
});

it('walks the tree by keyboard, and draws only the rows near the cursor', async () => {
  await user.click(screen.getByText('fin'));
  await user.keyboard('{ArrowLeft}{ArrowLeft}');
  await lists('nemo', 'bruce', 'school');
  expect(selected()).toBe('nemo');

  await user.keyboard('{End}{ArrowRight}');
  await waitFor(() => expect(rows().length).toBeGreaterThan(3));
  await user.keyboard('{End}');
  await cursorReaches('#203.0');
  expect(selected()).toBe('#203.0');
  expect(rows().length).toBeLessThan(70);
  await user.keyboard('{ArrowLeft}');
  await cursorReaches('school');
});

it('renames in place, and says why an id is refused', async () => {
  await user.click(screen.getByText('nemo'));
  await user.keyboard('{F2}bruce{Enter}');
  expect(screen.getByRole('alert').textContent).toBe('There is already an entity with the id "bruce".');
  await user.keyboard(' <b>{Enter}');
  await lists('bruce <b>', 'fin', 'bruce', 'school');
  expect(authored('bruce')!.traits!.Hunts).toEqual({ target: 'bruce <b>' });
  await cursorReaches('bruce <b>');
});

it('duplicates and deletes with children, each in one undo step', async () => {
  const before = currentDocument();
  await user.click(screen.getByText('nemo'));
  await user.keyboard('{Control>}d{/Control}');
  await lists('nemo', 'fin', 'nemo-2', 'fin-2', 'bruce', 'school');
  await user.click(screen.getByText('nemo'));
  answerReviews();
  await user.keyboard('{Delete}');
  await lists('nemo-2', 'fin-2', 'bruce', 'school');
  act(() => {
    undo();
    return undo();
  });
  expect(currentDocument()).toBe(before);
});

it('asks a new entity for its name', async () => {
  await user.click(screen.getByLabelText('New entity'));
  await screen.findByLabelText('Rename entity');
  await user.keyboard('crab{Enter}');
  await lists('nemo', 'fin', 'bruce', 'crab', 'school');
});

it("keeps changes to a running world out of the project's history", async () => {
  await act(step);
  await waitFor(() => expect(useWorld.getState().status.mode).toBe('paused'));
  await user.click(screen.getByText('nemo'));
  await user.keyboard('{Delete}');
  await lists('bruce', 'school');
  await user.click(screen.getByLabelText('New entity'));
  await waitFor(() => expect(selected()).toMatch(/^#/));
  await act(stop);
  await lists('nemo', 'fin', 'bruce', 'school');
  expect(undoLabels()).toEqual([]);
});
