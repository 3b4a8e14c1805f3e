import { UsageError } from '../../../engine/core/errors.ts';
import type { FileImport } from '../../../engine/interchange/importing.ts';
import { baseName, type ImportOptions, isTable } from '../../../engine/interchange/sources.ts';
import { isWorkbook } from '../../../engine/interchange/table/sheets.ts';
import type { OpenWorkbook } from '../../../engine/interchange/table/workbook-shape.ts';
import { Select } from '../../widgets/base/inputs.tsx';
import type { Files } from './apply-import.ts';
import styles from './import.module.css';

const ENCODINGS = [
  { value: '', label: 'Automatic' },
  { value: 'windows-1252', label: 'Western (Windows)' },
  { value: 'macintosh', label: 'Western (Mac)' },
  { value: 'windows-1250', label: 'Central European' },
  { value: 'windows-1251', label: 'Cyrillic' },
  { value: 'windows-1253', label: 'Greek' },
  { value: 'windows-1254', label: 'Turkish' },
  { value: 'shift_jis', label: 'Japanese' },
  { value: 'gb18030', label: 'Chinese, simplified' },
  { value: 'big5', label: 'Chinese, traditional' },
  { value: 'euc-kr', label: 'Korean' },
];

const DECIMAL_MARKS = [
  { value: '', label: 'Automatic' },
  { value: 'point', label: 'Point: 1,234.5' },
  { value: 'comma', label: 'Comma: 1.234,5' },
] as const;

interface OptionsProps {
  files: Files;
  options: ImportOptions;
  onChange(change: ImportOptions): void;
}

export function TableOptions({ files, options, onChange }: OptionsProps) {
  return (
    <div className={styles.options}>
      {[...files.keys()].some(isTable) && (
        <label>
          Encoding
          <Select
            value={options.encoding ?? ''}
            options={ENCODINGS}
            onChange={(encoding) => onChange({ encoding: encoding || undefined })}
          />
        </label>
      )}
      <label>
        Decimal mark
        <Select
          value={options.decimal ?? ''}
          options={DECIMAL_MARKS}
          onChange={(decimal) => onChange({ decimal: decimal || undefined })}
        />
      </label>
    </div>
  );
}

interface SourceProps extends OptionsProps {
  /** As in the last preview that was not refused. */
  taken: readonly FileImport[];
  openWorkbook: OpenWorkbook | undefined;
}

/** Which sheet of each workbook is read, and which earlier file a lone one takes the place of. */
export function SourceOptions({ files, options, taken, openWorkbook, onChange }: SourceProps) {
  const workbooks = [...files].filter(([path]) => isWorkbook(path));
  const sheetChoices = workbooks.flatMap(([path, bytes]) => {
    const sheets = sheetsOf(openWorkbook!, bytes);
    if (sheets.length < 2) return [];
    const value = options.sheets?.get(path) ?? taken.find((file) => file.path === path)?.sheet ?? '';
    return (
      <label key={path}>
        {workbooks.length > 1 ? `Sheet of ${baseName(path)}` : 'Sheet'}
        <Select
          value={value}
          options={value === '' ? [{ value, label: 'Choose…' }, ...sheets] : sheets}
          onChange={(sheet) => onChange({ sheets: new Map(options.sheets).set(path, sheet) })}
        />
      </label>
    );
  });
  const lone = taken.length === 1 && taken[0]!.earlier.length > 0 ? taken[0] : undefined;
  if (sheetChoices.length === 0 && !lone) return null;
  return (
    <div className={styles.source}>
      {sheetChoices}
      {lone && (
        <label>
          Import as
          <Select
            value={options.knownAs?.get(lone.path) ?? lone.name}
            options={[
              ...lone.earlier.map((name) => ({ value: name, label: `An update of ${name}` })),
              { value: lone.newName, label: `A new file, ${lone.newName}` },
            ]}
            onChange={(name) => onChange({ knownAs: new Map([[lone.path, name]]) })}
          />
        </label>
      )}
    </div>
  );
}

/** None for a workbook that cannot be opened, of which the preview gives the cause. */
function sheetsOf(openWorkbook: OpenWorkbook, bytes: Uint8Array) {
  try {
    return openWorkbook(bytes).sheets.map(({ name, hidden }) => ({
      value: name,
      label: hidden ? `${name} (hidden)` : name,
    }));
  } catch (error) {
    if (error instanceof UsageError) return [];
    throw error;
  }
}
