import { ArrowUpRight } from 'lucide-react';
import { descendantsOf } from '../../../engine/project/edits/configs.ts';
import { freeName } from '../../../engine/project/edits/free-name.ts';
import { setOption } from '../../../engine/project/edits/recipes.ts';
import { reveal } from '../../state/ui/navigation.ts';
import { notifyFaults } from '../../state/ui/notices.ts';
import { editDocument, useDocument } from '../../state/project/project.ts';
import { IconButton } from '../../widgets/base/button.tsx';
import { Select } from '../../widgets/base/inputs.tsx';
import { FormRow } from '../../widgets/forms/form-row.tsx';
import type { AuthoredReading } from './reading.ts';

function configOf({ found: { entity, path, config } }: AuthoredReading): string | undefined {
  return path.length === 0 && entity ? entity.config : config;
}

/** The config of entities, or of a child. */
export function ConfigRow({ readings }: { readings: readonly AuthoredReading[] }) {
  const document = useDocument();
  const { owner } = readings.at(-1)!;
  const around = owner.kind === 'config' ? descendantsOf(document, owner.name) : undefined;
  const names = Object.keys(document.configs ?? {}).filter((name) => !around?.has(name));
  const [config, ...others] = new Set(readings.map(configOf));
  const mixed = others.length > 0 ? freeName('Mixed', (name) => names.includes(name)) : undefined;
  // An inherited child can be given another config, but not none.
  const inherited = readings.some(({ found }) => found.layers.slice(0, -1).some(({ recipe }) => recipe?.config));

  function set(name: string) {
    const change = (start: typeof document) =>
      readings.reduce((result, reading) => setOption(result, reading.owner, 'config', name || undefined), start);
    notifyFaults(editDocument(name ? `Use ${name}` : 'Clear the config', change));
  }

  const link = config !== undefined && !mixed && (
    <IconButton
      icon={ArrowUpRight}
      label={`Go to ${config}`}
      onClick={() => reveal({ kind: 'config', name: config })}
    />
  );
  return (
    <FormRow label="Config" action={link}>
      <Select
        aria-label="Config"
        value={mixed ?? config ?? ''}
        options={[{ value: '', label: inherited ? 'As inherited' : 'None' }, ...names, ...(mixed ? [mixed] : [])]}
        onChange={set}
      />
    </FormRow>
  );
}
