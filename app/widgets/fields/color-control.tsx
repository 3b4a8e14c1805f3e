import type { CSSProperties } from 'react';
import { notifyFaults } from '../../state/ui/notices.ts';
import { endGesture } from '../../state/project/project.ts';
import { Popover } from '../base/popover.tsx';
import { DraftInput } from '../forms/draft-input.tsx';
import { joinColor, parseColor, splitColor } from './color-text.ts';
import type { EditorProps } from './editor.ts';
import styles from './fields.module.css';
import { adjustmentOf, parseNumber } from './number-text.ts';
import { onDemand } from '../base/on-demand.tsx';

const ColorPicker = onDemand('The colour picker', () => import('./color-picker.ts'));

const opacityOf = (color: string) => String(Math.round((splitColor(color).alpha * 100) / 255));

export function ColorControl({ name, value, mixed, each, readOnly, onChange }: EditorProps) {
  const color = String(value);
  const colors = each?.values.map(String) ?? [color];

  function commitHex(text: string) {
    const parsed = parseColor(text);
    return parsed ? onChange(parsed) : [{ message: 'Type #rrggbb or #rrggbbaa.' }];
  }

  /** Each selected thing keeps its own hue. */
  function commitOpacity(typed: string) {
    const text = typed.replace('%', '');
    const adjust = adjustmentOf(text);
    const changed: string[] = [];
    for (const old of colors) {
      const parsed = parseNumber('f64', adjust ? adjust('f64', opacityOf(old)) : text);
      const percent = 'value' in parsed ? Number(parsed.value) : NaN;
      if (!(percent >= 0 && percent <= 100)) return [{ message: 'Type 0 to 100.' }];
      changed.push(joinColor(splitColor(old).rgb, Math.round((percent * 255) / 100)));
    }
    return each ? each.onChange(changed) : onChange(changed[0]!);
  }

  return (
    <>
      <Popover
        label={`Colour of ${name}`}
        className={styles.colorPicker}
        onOpenChange={endGesture}
        trigger={
          <button
            type="button"
            className={styles.swatch}
            style={{ '--color': mixed ? 'transparent' : color } as CSSProperties}
            aria-label={`Pick ${name}`}
            disabled={readOnly}
          />
        }
      >
        <ColorPicker
          color={color}
          onPointerDownCapture={endGesture}
          onChange={(picked) => notifyFaults(onChange(parseColor(picked)!, `pick ${name}`))}
        />
      </Popover>
      <DraftInput
        label={name}
        className={styles.hex}
        value={mixed ? '' : color}
        placeholder={mixed ? 'Mixed' : undefined}
        readOnly={readOnly}
        onCommit={commitHex}
      />
      <DraftInput
        label={`Opacity of ${name}`}
        className={styles.opacity}
        unit="%"
        value={colors.every((other) => opacityOf(other) === opacityOf(color)) ? opacityOf(color) : ''}
        readOnly={readOnly}
        onCommit={commitOpacity}
      />
    </>
  );
}
