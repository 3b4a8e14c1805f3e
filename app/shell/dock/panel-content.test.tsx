import { expect, test } from 'vitest';
import { PANEL_IDS } from '../../state/ui/panels.ts';
import { contentOf } from './panel-content.tsx';

test('every panel has its file, ID/ID-panel.tsx', () => {
  expect(PANEL_IDS.filter((id) => !contentOf(id))).toEqual([]);
});
