import { Copy, FilePlus, Images, Pencil, Trash2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import {
  createProject,
  folderName,
  listProjects,
  openFolder,
  openProject,
  useLibrary,
} from '../../state/library/library.ts';
import { save } from '../../state/library/saving.ts';
import { deleteStored, duplicateStored, renameStored } from '../../state/library/stored-projects.ts';
import { reasonOf, type Refusal } from '../../state/project/project.ts';
import type { StoredProject } from '../../storage/browser.ts';
import { Button, IconButton } from '../../widgets/base/button.tsx';
import { Dialog } from '../../widgets/base/dialog.tsx';
import { TextInput } from '../../widgets/base/inputs.tsx';
import { Banner } from '../../widgets/base/panel.tsx';
import { closeOverlay, toggleOverlay } from '../commands/overlay.ts';
import styles from './projects-dialog.module.css';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

interface Deleted {
  readonly project: StoredProject;
  restore(): Promise<Refusal>;
}

export default function ProjectsDialog() {
  const { current, folder, projects } = useLibrary();
  const [deleted, setDeleted] = useState<readonly Deleted[]>([]);
  const [error, setError] = useState<string>();
  const [renaming, setRenaming] = useState<string>();
  useEffect(() => void save().then(listProjects), []);

  const attempt = (work: Promise<Refusal>) => void work.then((refusal) => setError(reasonOf(refusal)));
  function leaveFor(open: () => unknown) {
    closeOverlay();
    void open();
  }
  function remove(project: StoredProject) {
    attempt(deleteStored(project, (restore) => setDeleted((all) => [...all, { project, restore }])));
  }
  function bringBack(entry: Deleted) {
    setDeleted((all) => all.filter((other) => other !== entry));
    attempt(entry.restore());
  }
  function rename({ id, name }: StoredProject, text: string) {
    setRenaming(undefined);
    if (text !== '' && text !== name) attempt(renameStored(id, text));
  }

  return (
    <Dialog
      title="Your projects"
      className={styles.dialog}
      onClose={renaming ? () => setRenaming(undefined) : closeOverlay}
    >
      <div className={styles.starts}>
        <Button icon={FilePlus} onClick={() => leaveFor(createProject)}>
          New empty project
        </Button>
        <Button icon={Images} onClick={() => leaveFor(() => toggleOverlay('gallery'))}>
          New from an example…
        </Button>
      </div>
      {error && <Banner tone="error">{error}</Banner>}
      {folder !== undefined && (
        <ul className={styles.list} aria-label="Folder on disk">
          <li aria-current={current?.kind === 'folder'}>
            <button
              className={styles.open}
              aria-label={`Open the folder ${folderName(folder)}`}
              onClick={() => leaveFor(openFolder)}
            >
              {folderName(folder)}
            </button>
            <span className={styles.where}>
              {current?.kind === 'folder' ? 'Folder on disk, open now' : 'Folder on disk'}
            </span>
          </li>
        </ul>
      )}
      <ul className={styles.list} aria-label="Projects in this browser">
        {projects.map((project) => {
          const { id, name, savedAt } = project;
          const isOpen = id === current?.id;
          return (
            <li key={id} aria-current={isOpen}>
              {renaming === id ? (
                <NameInput name={name} onDone={(text) => rename(project, text)} />
              ) : (
                <button
                  className={styles.open}
                  aria-label={`Open ${name}`}
                  onClick={() => (isOpen ? closeOverlay() : leaveFor(() => openProject(id)))}
                >
                  {name}
                </button>
              )}
              <time>{isOpen ? 'Open now' : WHEN.format(savedAt)}</time>
              <IconButton icon={Pencil} label={`Rename ${name}`} onClick={() => setRenaming(id)} />
              <IconButton icon={Copy} label={`Duplicate ${name}`} onClick={() => attempt(duplicateStored(project))} />
              <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => remove(project)} />
            </li>
          );
        })}
        {deleted.map((entry) => (
          <li key={entry.project.id} className={styles.deleted}>
            <span role="status">{entry.project.name} is deleted.</span>
            <Button onClick={() => bringBack(entry)}>Bring it back</Button>
          </li>
        ))}
      </ul>
      <p className={styles.note}>
        {folder !== undefined && `The folder is ${folder}. `}
        {projects.length === 0
          ? 'This browser keeps no projects yet.'
          : `${folder === undefined ? 'These' : 'The others'} are kept in this browser only.`}
      </p>
    </Dialog>
  );
}

function NameInput({ name, onDone }: { name: string; onDone(text: string): void }) {
  return (
    <TextInput
      aria-label="Project name"
      autoFocus
      defaultValue={name}
      onFocus={(event) => event.target.select()}
      onBlur={(event) => onDone(event.target.value.trim())}
      onKeyDown={(event) => event.key === 'Enter' && event.currentTarget.blur()}
    />
  );
}
