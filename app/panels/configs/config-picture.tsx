import { Component } from 'lucide-react';
import { memo, useMemo } from 'react';
import { own } from '../../../engine/core/json.ts';
import { partsOf } from '../../../engine/project/compare/scene-pair.ts';
import { currentDocument, useProject, viewOf } from '../../state/project/project.ts';
import { WorldPicture } from '../../widgets/pictures/world-picture.tsx';

export const ConfigPicture = memo(function ConfigPicture({ name }: { name: string }) {
  const configs = useProject((project) => viewOf(project).configs);
  // An edit of another config leaves this one's picture alone.
  const version = useMemo(() => {
    const config = own(configs, name);
    return config && JSON.stringify(partsOf(currentDocument(), config).map(({ path, traits }) => [path, [...traits]]));
  }, [configs, name]);
  return (
    <WorldPicture of={{ config: name }} version={version} size={20}>
      <Component aria-hidden />
    </WorldPicture>
  );
});
