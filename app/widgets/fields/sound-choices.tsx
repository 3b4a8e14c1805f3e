import { isSound } from '../../../engine/core/sound-fields.ts';
import { useProject } from '../../state/project/project.ts';
import { notifyFaults } from '../../state/ui/notices.ts';
import { Select } from '../base/inputs.tsx';
import type { EditorProps } from './editor.ts';

/** The project's sounds, for `Sound.asset`. */
export function SoundChoices({ name, value, readOnly, onChange }: EditorProps) {
  const files = useProject(({ snapshot }) => snapshot.files);
  const paths = new Set([String(value), ...[...files.keys()].filter(isSound)].filter(Boolean).sort());
  const none = paths.size > 0 ? 'None' : 'Drop a sound on the editor';
  const options = [
    { value: '', label: none },
    ...[...paths].map((path) => ({ value: path, label: path.replace(/^assets\//, '') })),
  ];
  return (
    <Select
      aria-label={name}
      value={String(value)}
      options={options}
      disabled={readOnly}
      onChange={(chosen) => notifyFaults(onChange(chosen))}
    />
  );
}
