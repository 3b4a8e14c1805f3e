import type { CSSProperties } from 'react';
import { HexAlphaColorPicker } from 'react-colorful';
import { notifyFaults } from '../../state/notices.ts';
import { endGesture } from '../../state/project.ts';
import { Popover } from '../base/popover.tsx';
import { DraftInput } from '../forms/draft-input.tsx';
import { joinColor, parseColor, splitColor } from './color-text.ts';
import type { EditorProps } from './editor.ts';
import styles from './fields.module.css';
import { parseNumber } from './number-text.ts';

export function ColorControl({ name, value, mixed, readOnly, onChange }: EditorProps) {
  const color = String(value);
  const { rgb, alpha } = splitColor(color);

  function commitHex(text: string) {
    const parsed = parseColor(text);
    return parsed ? onChange(parsed) : [{ message: 'Type #rrggbb or #rrggbbaa.' }];
  }

  function commitOpacity(text: string) {
    const parsed = parseNumber('f64', text.replace('%', ''));
    const percent = 'value' in parsed ? Number(parsed.value) : NaN;
    if (percent >= 0 && percent <= 100) return onChange(joinColor(rgb, Math.round((percent * 255) / 100)));
    return [{ message: 'Type 0 to 100.' }];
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
        <HexAlphaColorPicker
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
        value={mixed ? '' : String(Math.round((alpha * 100) / 255))}
        readOnly={readOnly}
        onCommit={commitOpacity}
      />
    </>
  );
}
