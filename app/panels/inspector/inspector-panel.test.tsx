import { act, fireEvent, render, screen, waitFor, within } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import { describe, expect, it, vi } from 'vitest';
import { authored, openForTest, undoLabels } from '../../state/editor.fixture.ts';
import { ZOO } from '../../../engine/project/edits/zoo.fixture.ts';
import { currentDocument, undo } from '../../state/project/project.ts';
import { answerReviews, sentencesIn } from '../../state/project/refactors/refactor.fixture.ts';
import { useReview } from '../../state/project/refactors/refactor.ts';
import { saveNow } from '../../state/library/saving.ts';
import { select, type Subject, useSelection } from '../../state/entities/selection.ts';
import { play, step, stop, useWorld } from '../../state/world/world.ts';
import InspectorPanel from './inspector-panel.eager.tsx';

const SWIM = `import { system } from 'orrery-ecs';
import { Transform } from '../orrery.gen';
export default [system({ name: 'swim', updates: [Transform], run({ world }) {
  world.query(Transform).each((transform) => { transform.x += 1; transform.y += 1; });
} })];`;

const user = userEvent.setup({ delay: null });
const input = (name: string) => screen.getByLabelText<HTMLInputElement>(name);
const click = (name: string) => user.click(screen.getByLabelText(name));
const shows = (name: string, value: string) => waitFor(() => expect(input(name).value).toBe(value));
const fill = (name: string, keys: string) => user.tripleClick(input(name)).then(() => user.keyboard(keys));
/** A refactor waits for the reader of scripts, which is loaded on demand. */
const refactored = () => act(() => vi.dynamicImportSettled());
const pick = (name: string) => user.click(within(screen.getByRole('listbox')).getByLabelText(name));

async function inspect(kind?: Subject['kind'], name = '') {
  await openForTest(ZOO, { 'scripts/swim.ts': SWIM });
  if (kind) select({ kind, name });
  render(<InspectorPanel />);
  await act(() => vi.dynamicImportSettled());
}

async function pauseAfterOneTick() {
  await act(step);
  await screen.findByText(/^Live\./);
}

describe('while stopped', () => {
  it('writes nothing for selecting, or for passing through every field', async () => {
    await inspect('entity', 'nemo');
    await user.click(input('Transform.x'));
    await user.keyboard('{Enter}{Tab}{Tab}{Tab}{Tab}{Tab}{Tab}');
    act(() => select({ kind: 'config', name: 'Shark' }));
    expect(undoLabels()).toEqual([]);
  });

  it('reads 1,5 as 1.5, refuses 12abc in place, and drops it on Escape', async () => {
    await inspect('entity', 'nemo');
    await fill('Transform.x', '1,5{Enter}');
    await fill('Transform.x', '12abc{Enter}');
    expect(screen.getByRole('alert').textContent).toBe('"12abc" is not a number.');
    expect(input('Transform.x').value).toBe('12abc');
    await user.keyboard('{Escape}{Tab}');
    expect(input('Transform.x').value).toBe('1.5');
    expect(authored('nemo')!.traits!.Transform).toEqual({ x: 1.5 });
  });

  it('counts a value still being typed on save, on another selection, and on Step', async () => {
    await inspect('entity', 'nemo');
    await fill('Transform.y', '3');
    await act(saveNow);
    await fill('Transform.x', '40');
    act(() => select({ kind: 'entity', name: 'bruce' }));
    expect(authored('nemo')!.traits!.Transform).toEqual({ x: 40, y: 3 });
    await fill('Transform.x', '7');
    await pauseAfterOneTick();
    await shows('Transform.x', '8');
  });

  it('edits every type of field exactly', async () => {
    await inspect('entity', 'nemo');
    await fill('Transform.rotation', '90{Enter}');
    await fill('Bag.gold', '9007199254740993{Enter}');
    await click('Bag.open');
    await fill('Bag.note', '<b>{Enter}');
    await fill('Bag.tint', 'f80{Enter}');
    await fill('Opacity of Bag.tint', '50{Enter}');
    await click('Choose Bag.owner');
    await user.keyboard('bru{Enter}');
    await fill('Bag.size.h', '-Infinity{Enter}');
    await click('Add to Bag.loot');
    await fill('Bag.loot[1].odds', 'NaN{Enter}');
    await user.selectOptions(input('Bag.loot[1].kind'), 'gem');
    await click('Remove Bag.loot[0]');
    expect(authored('nemo')!.traits).toEqual({
      Transform: { rotation: 1.5707964 },
      Bag: {
        gold: '9007199254740993',
        open: true,
        note: '<b>',
        tint: '#ff880080',
        owner: 'bruce',
        size: { h: '-Infinity' },
        loot: [{ odds: 'NaN', kind: 'gem' }],
      },
    });
    await click('Go to bruce');
    expect(useSelection.getState().subjects).toEqual([{ kind: 'entity', name: 'bruce' }]);
  });

  it('marks an override that equals its base, and reverts it', async () => {
    await inspect('entity', 'bruce');
    await fill('Velocity.y', '5{Enter}');
    expect(authored('bruce')!.traits!.Velocity).toEqual({ y: 5 });
    await click('Revert Velocity.y');
    expect(authored('bruce')).toEqual(ZOO.entities![2]);
  });

  it('takes away an inherited trait, shows the problems in place, and restores it', async () => {
    await inspect('entity', 'bruce');
    await click('Remove Transform');
    await fill('Health.current', '-1{Enter}');
    expect(authored('bruce')!.traits!.Transform).toBeNull();
    expect(input('Velocity').textContent).toContain('requires Transform');
    expect(input('Health').textContent).toContain('Health.current is -1, but its min is 0.');
    await click('Revert Transform');
    expect(input('Velocity').textContent).not.toContain('requires');
  });

  it("shows a config's unmet requirement in the config", async () => {
    await inspect('config', 'Shark');
    await click('Remove Transform');
    expect(input('Velocity').textContent).toContain('Velocity requires Transform.');
  });

  it('offers a config no base that would close a cycle', async () => {
    await inspect('config', 'Fish');
    await click('Extend a config');
    expect(screen.getByRole('listbox').children).toHaveLength(0);
  });

  it("shows a spawner's entity read-only", async () => {
    await inspect('entity', '#10.0');
    await screen.findByText(/A spawner makes this entity/);
    expect(input('Velocity.x').readOnly).toBe(true);
    expect(screen.queryByText('Add trait')).toBeNull();
  });
});

describe('while running', () => {
  it('leaves text, caret and focus alone in the field being typed in', async () => {
    await inspect('entity', 'nemo');
    await act(play);
    await screen.findByText(/^Live\./);
    await fill('Transform.x', '129{ArrowLeft}');
    const y = input('Transform.y').value;
    await waitFor(() => expect(input('Transform.y').value).not.toBe(y));
    expect(document.activeElement).toBe(input('Transform.x'));
    expect(input('Transform.x')).toMatchObject({ value: '129', selectionStart: 2 });
  });

  it('edits the world and not the project, and marks what Stop discards', async () => {
    await inspect('entity', 'nemo');
    await pauseAfterOneTick();
    await fill('Bag.size.w', '2{Enter}');
    await fill('Bag.size.h', '3{Enter}');
    await click('Burning');
    await screen.findByLabelText('Reset Burning');
    expect(screen.getAllByLabelText(/^Reset /).map((button) => button.getAttribute('aria-label'))).toEqual(
      ['Burning', 'Transform.x', 'Transform.y', 'Bag.size.w', 'Bag.size.h'].map((name) => `Reset ${name}`),
    );
    expect(undoLabels()).toEqual([]);
    await act(stop);
    await shows('Bag.size.w', '0');
    expect(input('Burning').checked).toBe(false);
  });

  it('adds a relation to a live entity, and aims it', async () => {
    await inspect('entity', 'fin');
    await pauseAfterOneTick();
    await user.click(screen.getByText('Add trait'));
    await pick('Hunts');
    await user.click(await screen.findByLabelText('Choose Hunts.target'));
    await user.click(await within(screen.getByRole('listbox')).findByLabelText('bruce'));
    await act(step);
    await screen.findByLabelText('Go to bruce', { selector: '[aria-label=Hunts] *' });
  });

  it('shows Halted read-only, and boots', async () => {
    await inspect('entity', 'nemo');
    await click('Starts halted');
    await pauseAfterOneTick();
    expect(input('Halted')).toMatchObject({ checked: true, disabled: true });
    expect(input('Transform.x').value).toBe('0');
    await user.click(screen.getByText('Boot'));
    await act(step);
    await shows('Transform.x', '1');
    expect(screen.queryByLabelText('Halted')).toBeNull();
  });

  it("edits a resource's default while stopped, and its live value otherwise", async () => {
    await inspect();
    await fill('Score.value', '5{Enter}');
    await pauseAfterOneTick();
    await shows('Score.value', '5');
    await fill('Score.value', '6{Enter}');
    await screen.findByLabelText('Reset Score.value');
    expect(currentDocument().resources!.Score!.fields!.value).toEqual({ type: 'i32', default: 5 });
    expect(useWorld.getState().status.mode).toBe('paused');
  });
});

const entities = (...names: string[]) => act(() => select(...names.map((name) => ({ kind: 'entity', name }) as const)));

async function fromMenu(of: string, item: string) {
  await user.pointer({ keys: '[MouseRight]', target: input(of) });
  await user.click(await screen.findByText(item));
}

describe('several at once', () => {
  it('shows what differs as mixed, and setting y leaves each its x, in one undo step', async () => {
    await inspect('entity', 'nemo');
    await fill('Transform.x', '4{Enter}');
    entities('nemo', 'bruce');
    expect(input('Transform.x')).toMatchObject({ value: '', placeholder: 'Mixed' });
    expect(input('Burning').indeterminate).toBe(true);
    screen.getByText('Only some of them have Hunts, Team.');
    await fill('Transform.y', '2*8{Enter}');
    expect(['nemo', 'bruce'].map((id) => authored(id)!.traits!.Transform)).toEqual([{ x: 4, y: 16 }, { y: 16 }]);
    expect(undoLabels()).toEqual(['Set Transform.x', 'Set Transform.y']);

    await pauseAfterOneTick();
    await fill('Transform.y', '0{Enter}');
    entities('nemo');
    await shows('Transform.x', '5');
    await shows('Transform.y', '0');
  });

  it('steps and adjusts a mixed number from each one’s own value, stopped and live', async () => {
    await inspect('entity', 'nemo');
    await fill('Transform.x', '4{Enter}');
    await fill('Transform.rotation', '+=90{Enter}');
    entities('nemo', 'bruce');
    await fill('Transform.x', '{ArrowUp}{ArrowUp}{Enter}');
    await fill('Transform.x', '*=1,5{Enter}');
    await fill('Transform.rotation', '-=45°{Enter}');
    expect(['nemo', 'bruce'].map((id) => authored(id)!.traits!.Transform)).toEqual([
      { x: 9, rotation: 0.7853982 },
      { x: 3, rotation: -0.7853982 },
    ]);
    expect(undoLabels()).toHaveLength(5);

    await pauseAfterOneTick();
    await fill('Transform.x', '{ArrowDown}{ArrowDown}+=10{Enter}');
    entities('nemo');
    await shows('Transform.x', '18');
    entities('bruce');
    await shows('Transform.x', '12');
  });

  it('slides each from its own value, and leaves each its colour at a new opacity', async () => {
    const Lamp = { fields: { power: { type: 'f32', min: 0, max: 10 }, tint: 'color' } } as const;
    const lamps = [
      { id: 'a', traits: { Lamp: { power: 8, tint: '#ff0000' } } },
      { id: 'b', traits: { Lamp: { power: 2.5, tint: '#00ff00' } } },
    ];
    await openForTest({ orrery: 1, traits: { Lamp }, entities: lamps });
    render(<InspectorPanel />);
    entities('a', 'b');
    const values = () => ['a', 'b'].map((id) => Object.values(authored(id)!.traits!.Lamp!));
    // On the way both reach the end, and are for a moment not mixed.
    for (const value of [10, 3.6]) fireEvent.change(input('Slider of Lamp.power'), { target: { value } });
    fireEvent.pointerUp(input('Slider of Lamp.power'));
    await fill('Opacity of Lamp.tint', '50{Enter}');
    await fill('Opacity of Lamp.tint', '-=10{Enter}');
    expect(values()).toEqual([
      [9.1, '#ff000066'],
      [3.6, '#00ff0066'],
    ]);
    expect(undoLabels()).toHaveLength(3);
  });

  it('edits configs too', async () => {
    await inspect();
    act(() => select({ kind: 'config', name: 'Fish' }, { kind: 'config', name: 'Shark' }));
    expect([input('Velocity.x').value, input('Velocity.y').placeholder]).toEqual(['1.5', 'Mixed']);
    await fill('Health.current', '3{Enter}');
    expect(Object.values(currentDocument().configs!).map(({ traits }) => traits!.Health)).toEqual([
      { current: 3 },
      { current: 3 },
    ]);
  });
});

describe('where values come from', () => {
  it('names the source of each, and applies an override to a config further up', async () => {
    await inspect('entity', 'bruce');
    const sources = ['Velocity.x', 'Velocity.y', 'Health.current'].map(
      (name) => screen.getByLabelText(new RegExp(`source of ${name}`)).textContent,
    );
    expect(sources).toEqual(['Fish', 'Shark', 'default']);
    await fill('Health.current', '7{Enter}');
    const reviews = answerReviews();
    await fromMenu('Health.current', 'Apply to Fish');
    await refactored();
    expect(sentencesIn(reviews[0])).toContain('nemo gets 7 for Health.current in place of 10');
    expect([authored('bruce'), currentDocument().configs!.Fish!.traits!.Health]).toEqual([
      ZOO.entities![2],
      { current: 7 },
    ]);
  });

  it('keeps a live value in the entity, in its config, or in a resource', async () => {
    await inspect('entity', 'nemo');
    await pauseAfterOneTick();
    await fill('Velocity.y', '8{Enter}');
    await user.click(await screen.findByLabelText('Keep Velocity.y'));
    await refactored();
    expect(authored('nemo')!.traits!.Velocity).toEqual({ y: 8 });
    await fromMenu('Transform section', 'Keep in nemo');
    await refactored();
    expect(authored('nemo')!.traits!.Transform).toEqual({ x: 1, y: 1 });
    await fill('Health.current', '4{Enter}');
    await screen.findByLabelText('Keep Health.current');
    answerReviews();
    await fromMenu('Health.current', 'Keep in Fish');
    await refactored();
    entities('bruce');
    await shows('Health.current', '4');
    act(() => select());
    await screen.findByLabelText('Score.value');
    await fill('Score.value', '6{Enter}');
    await user.click(await screen.findByLabelText('Keep Score.value'));
    await refactored();
    expect(currentDocument().resources!.Score!.fields!.value).toEqual({ type: 'i32', default: 6 });
  });
});

it('moves the items of a list from the keyboard, and the focus goes along', async () => {
  await inspect('entity', 'fin');
  input('Move Bag.friends[0]').focus();
  await user.keyboard('{ArrowDown}{ArrowDown}');
  expect(authored('fin')!.traits!.Bag).toEqual({ friends: ['bruce', 'nemo'] });
  expect(document.activeElement).toBe(input('Move Bag.friends[1]'));
});

it("edits a spawner's count, weights, placement and ranges", async () => {
  await inspect('spawner', 'school');
  await fill('Spawner.count', '10{Enter}');
  await click('Add a config');
  await pick('Shark');
  await fill('Weight of Fish', '4{Enter}');
  screen.getByText('makes 8');
  await user.selectOptions(input('Placement.shape'), 'ring');
  await fill('Placement.x', '-5{Enter}');
  await fill('Least Velocity.x', '3{Enter}');
  await fill('Spawner id', 'shoal{Enter}');
  expect(currentDocument().spawners).toEqual([
    {
      id: 'shoal',
      seededAs: { id: 'school' },
      count: 10,
      configs: { Fish: 4, Shark: 1 },
      random: { 'Velocity.x': [3, 3] },
      placement: { shape: 'ring', x: -5, radius: 100, innerRadius: 50 },
    },
  ]);
  await waitFor(() => expect(useWorld.getState().status.entities).toBe(13));
});

describe('definitions', () => {
  it('defines a list of structs, with bounds and a default', async () => {
    await inspect('trait', 'Health');
    await user.click(screen.getByText('Add field'));
    await user.keyboard('wounds{Enter}');
    await click('Type of Health.wounds');
    await pick('struct');
    await refactored();
    await click('Type of Health.wounds');
    await pick('list');
    await refactored();
    await fill('Name of Health.wounds[].value', 'depth{Enter}');
    await fill('Default of Health.wounds[].depth', '2{Enter}');
    await click('Options of Health.wounds[].depth');
    await fill('Max of Health.wounds[].depth', '9{Enter}');
    await fill('Min of Health.wounds[].depth', '10{Enter}');
    expect(screen.getByRole('alert').textContent).toBe('The min, 10, is above the max, 9.');
    expect(currentDocument().traits!.Health!.fields!.wounds).toEqual({
      type: 'list',
      of: { type: 'struct', fields: { depth: { type: 'f32', default: 2, max: 9 } } },
    });
  });

  it('lists the uses of an enum value before it is deleted, in one undo step', async () => {
    await inspect('trait', 'Team');
    const before = currentDocument();
    await click('Delete blue from Team.side');
    await refactored();
    const { review } = useReview.getState();
    expect(sentencesIn(review)).toContain('Shark gets "red" for Team.side in place of "blue"');
    expect(currentDocument()).toBe(before);
    await act(async () => review.answer(true));
    expect(currentDocument().configs!.Shark!.traits!.Team).toEqual({});
    act(undo);
    expect(currentDocument()).toBe(before);
  });

  it('refuses a name in place, and follows one that it takes', async () => {
    await inspect('trait', 'Health');
    await fill('Trait name', 'Burning{Enter}');
    expect(screen.getByRole('alert').textContent).toBe('"Burning" is already the name of a flag.');
    await fill('Trait name', 'Größe{Enter}');
    expect(document.activeElement).toBe(input('Trait name'));
    expect(input('Default of Größe.current').value).toBe('10');
  });
});

it.each(['a b.c', '<b>"x"</b>', '__proto__'])('works with %s as a config, a child, an id and a field', async (name) => {
  const child = name.replace('/', '');
  await openForTest({
    orrery: 1,
    traits: { Odd: { fields: { [name]: 'i32' } } },
    configs: { [name]: { children: { [child]: { traits: { Odd: {} } } } } },
    entities: [{ id: name, config: name }],
  });
  select({ kind: 'entity', name: `${name}/${child}` });
  const { container } = render(<InspectorPanel />);
  await fill(`Odd.${name}`, '3{Enter}');
  await fromMenu(`Odd.${name}`, `Apply to ${name}/${child}`);
  expect(authored(name)).toEqual({ id: name, config: name });
  await pauseAfterOneTick();
  await shows(`Odd.${name}`, '3');
  expect(container.querySelector('b')).toBeNull();
});
