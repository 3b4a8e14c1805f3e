import { Download } from 'lucide-react';
import type { ProjectFiles } from '../../../engine/project/document.ts';
import { download } from '../../player/download.ts';
import { Button } from '../../widgets/base/button.tsx';
import styles from './lessons.module.css';

/** The files that a step hands to the learner. */
export function Offers({ paths, files }: { paths: readonly string[]; files: ProjectFiles }) {
  return (
    <div role="group" aria-label="Files to download" className={styles.offers}>
      {paths.map((path) => {
        const name = path.split('/').at(-1)!;
        const save = () => download(name, files.get(path)!.slice(), 'application/octet-stream');
        return (
          <Button key={path} icon={Download} onClick={save}>
            {name}
          </Button>
        );
      })}
    </div>
  );
}
