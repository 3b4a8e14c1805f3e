import { isRecord } from '../../../engine/core/json.ts';
import { openContainer } from '../../../engine/interchange/gltf/container.ts';
import { meshNamesOf } from '../../../engine/interchange/gltf/part-names.ts';
import { isModel } from '../../../engine/interchange/model-path.ts';
import { baseName } from '../../../engine/interchange/sources.ts';
import { useMemo } from 'react';
import { useProject } from '../../state/project/project.ts';
import { notifyFaults } from '../../state/ui/notices.ts';
import { Select } from '../base/inputs.tsx';
import type { EditorProps } from './editor.ts';
import { asBytes } from '../../../engine/project/file-content.ts';

/** A damaged model has none. The viewport says what is wrong with it, once it is used. */
function meshesIn(path: string, content: string | Uint8Array): string[] {
  try {
    return meshNamesOf(openContainer(path, asBytes(content)).gltf);
  } catch {
    return [];
  }
}

const choiceOf = (asset: string, mesh: string) => ({
  value: JSON.stringify([asset, mesh]),
  label: asset ? [baseName(asset), mesh].filter(Boolean).join(': ') : 'None',
  model: { asset, mesh },
});

/** The meshes of the project's models, for `Mesh.model`. */
export default function MeshChoices({ name, value, readOnly, onChange }: EditorProps) {
  const files = useProject(({ snapshot }) => snapshot.files);
  const offered = useMemo(() => {
    const models = [...files].filter(([path]) => isModel(path));
    return models.flatMap(([path, content]) => meshesIn(path, content).map((mesh) => choiceOf(path, mesh)));
  }, [files]);
  const { asset = '', mesh = '' } = isRecord(value) ? value : {};
  const shown = choiceOf(String(asset), asset ? String(mesh) : '');
  const choices = new Map([choiceOf('', ''), ...offered, shown].map((choice) => [choice.value, choice]));
  return (
    <Select
      aria-label={name}
      value={shown.value}
      options={[...choices.values()]}
      disabled={readOnly}
      onChange={(chosen) => notifyFaults(onChange(choices.get(chosen)!.model))}
    />
  );
}
