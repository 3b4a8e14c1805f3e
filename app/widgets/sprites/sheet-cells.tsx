import { FileJson } from 'lucide-react';
import { type KeyboardEvent, useState } from 'react';
import { own } from '../../../engine/core/json.ts';
import { type AsepriteSheet, readAsepriteJson } from '../../../engine/interchange/sheets/aseprite-json.ts';
import { cellsOf, countCells, guessGrid } from '../../../engine/interchange/sheets/grid.ts';
import type { SpriteCell } from '../../../engine/interchange/sheets/sheet.ts';
import { formatCount, formatSize, LIMITS } from '../../../engine/project/limits.ts';
import { Button } from '../base/button.tsx';
import { InlineError } from '../base/inputs.tsx';
import { pickFile } from '../base/pick-files.ts';
import { FramePicture } from './frame-picture.tsx';
import styles from './slice-dialog.module.css';
import { type Slicing, STILL, withAseprite, withCells } from './slicing.ts';
import { WholeInput } from './whole-input.tsx';

export interface SlicingProps {
  image: HTMLImageElement;
  slicing: Slicing;
  onChange(slicing: Slicing): void;
}

const MOST_CELLS = 10_000;
/** In CSS pixels: the sheet is enlarged to fill this room, or further, until a cell is large enough to click. */
const ROOM = { width: 540, height: 300 };
const LEAST_CELL = 24;
const GRID_FIELDS = [
  ['width', 'Cell width', 1],
  ['height', 'Cell height', 1],
  ['margin', 'Margin', 0],
  ['spacing', 'Spacing', 0],
] as const;

const keyOf = ({ x, y, width, height }: SpriteCell) => [x, y, width, height].join();

/** The sheet, with a button on each cell of a grid or each frame of Aseprite's file. */
export function SheetCells({ image, slicing, onChange }: SlicingProps) {
  const { still, clips, playing } = slicing;
  const frames = clips.flatMap((clip) => clip.frames).filter((frame) => !frame.image);
  const [grid, setGrid] = useState(() => guessGrid(still ? [still, ...frames] : frames, image));
  const [read, setRead] = useState<AsepriteSheet>();
  const [error, setError] = useState<string>();
  const [last, setLast] = useState(0);

  const { columns, rows } = countCells(grid, image);
  const count = read?.frames.length ?? columns * rows;
  const cells = count > MOST_CELLS ? [] : (read?.frames ?? cellsOf(grid, image));
  const used = new Set((clips[playing]?.frames ?? (still ? [still] : [])).map(keyOf));
  const fit = Math.min(ROOM.width / image.width, ROOM.height / image.height);
  const least = cells.length > 0 ? LEAST_CELL / Math.max(cells[0]!.width, cells[0]!.height) : 0;
  const scale = Math.max(fit < 1 ? fit : Math.floor(fit), least > 1 ? Math.ceil(least) : least);

  async function readFile(file: File) {
    try {
      if (file.size > LIMITS.fileSize) throw new Error(`${file.name} is larger than ${formatSize(LIMITS.fileSize)}.`);
      const sheet = readAsepriteJson(file.name, await file.text(), image);
      setRead(sheet);
      setError(undefined);
      onChange(withAseprite(slicing, sheet));
    } catch (thrown) {
      setError((thrown as Error).message);
    }
  }

  function pick(index: number, asRun: boolean) {
    const run = index > last ? cells.slice(last + 1, index + 1) : cells.slice(index, last).reverse();
    onChange(withCells(slicing, asRun && run.length > 0 ? run : [cells[index]!]));
    setLast(index);
  }

  function moveFocus(event: KeyboardEvent<HTMLElement>) {
    const row = read ? 1 : columns;
    const step = own({ ArrowLeft: -1, ArrowRight: 1, ArrowUp: -row, ArrowDown: row }, event.key);
    if (step === undefined) return;
    const buttons = [...event.currentTarget.querySelectorAll('button')];
    buttons[buttons.indexOf(event.target as HTMLButtonElement) + step]?.focus();
    event.preventDefault();
  }

  return (
    <section className={styles.sheet}>
      <header>
        {GRID_FIELDS.map(([key, label, least]) => (
          <label key={key}>
            {label}
            <WholeInput
              label={label}
              least={least}
              value={grid[key]}
              onChange={(value) => {
                setGrid({ ...grid, [key]: value });
                setRead(undefined);
              }}
            />
          </label>
        ))}
        <Button icon={FileJson} onClick={() => pickFile('.json', readFile)}>
          Read Aseprite JSON…
        </Button>
      </header>
      <div className={styles.scroller}>
        <div
          role="group"
          aria-label="Cells"
          style={{ width: image.width * scale, height: image.height * scale }}
          onKeyDown={moveFocus}
        >
          <FramePicture image={image} frame={{ x: 0, y: 0, width: image.width, height: image.height }} />
          {cells.map((cell, index) => (
            <button
              key={index}
              type="button"
              aria-label={`Cell ${index + 1}`}
              aria-pressed={used.has(keyOf(cell))}
              tabIndex={index === Math.min(last, cells.length - 1) ? 0 : -1}
              style={{
                left: cell.x * scale,
                top: cell.y * scale,
                width: cell.width * scale,
                height: cell.height * scale,
              }}
              onClick={({ shiftKey }) => pick(index, shiftKey)}
            />
          ))}
        </div>
      </div>
      {error && <InlineError>{error}</InlineError>}
      <div role="status" className={styles.hint}>
        {read?.notes.map((note, at) => (
          <p key={at}>{note}</p>
        ))}
        <p>{hintFor(count, playing)}</p>
      </div>
    </section>
  );
}

function hintFor(count: number, playing: number): string {
  if (count === 0) return 'No cell of this size fits in the image.';
  if (count > MOST_CELLS)
    return `That makes ${formatCount(count)} cells, and at most ${formatCount(MOST_CELLS)} are shown.`;
  if (playing === STILL) return 'Click a cell to make it the picture, or add a clip.';
  return 'Click cells to add them to the clip. Shift+click adds all from the last one on.';
}
