import { expect, it } from 'vitest';
import { readClipboard } from '../../../engine/interchange/table/rows.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { ZOO } from '../../../engine/project/edits/zoo.fixture.ts';
import { copyText } from './sheet-actions.ts';
import { applyWrites } from './sheet-edits.ts';
import { allRows, columnsOf, type Sheet, type SheetKind, sortedNames, traitsIn } from './sheet-model.ts';
import { pasteWrites } from './sheet-paste.ts';

function sheetOf(document: ProjectDocument, kind: SheetKind): Sheet {
  const rows = allRows(document, kind);
  return { document, kind, rows, columns: columnsOf(document, kind, traitsIn(document, rows), document.flags ?? []) };
}

function paste(sheet: Sheet, key: string, text: string, height = 1) {
  const left = sheet.columns.findIndex((column) => column.key === key);
  const { writes, faults } = pasteWrites(sheet, { top: 0, left, bottom: height - 1, right: left }, readClipboard(text));
  const written = applyWrites(sheet, writes);
  return { document: written.document, faults: [...faults, ...written.faults] };
}

it('takes its own cells back from a spreadsheet unchanged, in any order, with formulas kept as text', () => {
  const odd = {
    id: '=a',
    traits: { Bag: { note: '+1\t"x"\ny', gold: '9007199254740993' }, Transform: { rotation: 1 } },
  };
  const sheet = sheetOf({ ...ZOO, entities: [...ZOO.entities!, odd] }, 'entity');
  const text = copyText(sheet, { top: 0, left: 0, bottom: 3, right: sheet.columns.length - 1 });
  expect(readClipboard(text)[4]).toEqual(expect.arrayContaining(["'=a", '\'+1\t"x"\ny']));
  const { document, faults } = paste({ ...sheet, rows: sheet.rows.toReversed() }, 'Velocity.x', text);
  expect(faults).toEqual([]);
  expect(document).toBe(sheet.document);
});

it('writes the good cells, and names the bad ones', () => {
  const { document, faults } = paste(sheetOf(ZOO, 'config'), 'Velocity.x', '2*8\t12abc\t7\n2,5\t\t2.5\n0\t0\t0');
  expect(document.configs!.Fish!.traits).toMatchObject({ Velocity: { x: 16 }, Health: { current: 7 } });
  expect(document.configs!.Shark!.traits!.Velocity).toEqual({ x: 2.5 });
  expect(faults).toEqual([
    'Some cells lie past the last row or column.',
    expect.stringMatching(/^Velocity.y of Fish must be a number, not "12abc"/),
    expect.stringMatching(/^Health.current of Shark must be a whole number/),
  ]);
});

it('fills a range from one value, and adds a missing trait with what it requires', () => {
  const { document } = paste(sheetOf(ZOO, 'entity'), 'Velocity.y', '9', 3);
  expect(document.entities!.map(({ traits }) => traits!.Velocity)).toEqual([{ y: 9 }, { y: 9 }, { y: 9 }]);
  expect(document.entities![1]!.traits!.Transform).toEqual({});
  expect(paste(sheetOf(ZOO, 'entity'), 'entity config', 'Shar').faults[0]).toContain('Did you mean "Shark"?');
});

it('sorts numbers by value, and rows that lack the trait last either way', () => {
  const { document, rows, columns } = sheetOf(paste(sheetOf(ZOO, 'entity'), 'Velocity.y', '-10').document, 'entity');
  const sorted = (descending: boolean) =>
    sortedNames(
      document,
      rows,
      columns.find(({ key }) => key === 'Velocity.y')!,
      descending,
    );
  expect([sorted(false), sorted(true)]).toEqual([
    ['nemo', 'bruce', 'fin'],
    ['bruce', 'nemo', 'fin'],
  ]);
});

it('does not take a config with an id of its own for an entity', () => {
  const { document } = paste(sheetOf({ orrery: 1, configs: { Orc: { id: 7 }, Foe: {} } }, 'config'), 'extends', 'Foe');
  expect(document.configs!.Orc).toEqual({ id: 7, extends: ['Foe'] });
});
