import { Braces, CircleAlert, FileCode, FileLock, FilePlus, Pencil, Plus, Trash2, type LucideIcon } from 'lucide-react';
import { useState, type ComponentProps } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { PROJECT_FILE } from '../../../engine/project/document.ts';
import { GEN_FILE, scriptPathProblem } from '../../../engine/project/names.ts';
import { addScript, deleteScript, renameScript } from '../../state/project/scripts/files.ts';
import { newSystem, useNewSystem } from '../../state/project/scripts/new-system.ts';
import { reasonOf, useProject, type Refusal } from '../../state/project/project.ts';
import { Button, IconButton } from '../../widgets/base/button.tsx';
import { InlineError, TextInput } from '../../widgets/base/inputs.tsx';
import { ContextMenu, MenuItem } from '../../widgets/base/menu.tsx';
import { PanelBody, Spacer, Strip } from '../../widgets/base/panel.tsx';
import styles from './file-list.module.css';
import { NewSystemName } from './new-system-name.tsx';
import { choose, scriptsOf } from './open-file.ts';
import { pathFromName, shortName } from './script-name.ts';

const EMPTY_SCRIPT = 'export default [];\n';

function addEmpty(path: string): Refusal {
  const refusal = addScript(path, EMPTY_SCRIPT);
  if (!refusal) choose(path);
  return refusal;
}

/** `faulty` are the files that have an error. */
export function FileList({ shown, faulty }: { shown: string; faulty: ReadonlySet<string | undefined> }) {
  const scripts = useProject(useShallow(({ snapshot }) => scriptsOf(snapshot)));
  /** With no `path`, a new script is being named. */
  const [naming, setNaming] = useState<{ path?: string }>();
  const { unnamed } = useNewSystem();
  const row = (path: string) => ({ path, current: path === shown, faulty: faulty.has(path) });
  const done = () => setNaming(undefined);

  return (
    <nav className={styles.files} aria-label="Files">
      <Strip>
        <Button variant="ghost" icon={Plus} onClick={newSystem}>
          New system
        </Button>
        <Spacer />
        <IconButton icon={FilePlus} label="New script" hint="New empty script" onClick={() => setNaming({})} />
      </Strip>
      <PanelBody>
        <ul>
          {scripts.map((path) =>
            unnamed?.file === path ? (
              <NewSystemName key={path} system={unnamed} />
            ) : naming?.path === path ? (
              <NameInput
                key={path}
                path={path}
                onName={(to) => renameScript(path, to, { done: () => choose(to) })}
                onDone={done}
              />
            ) : (
              <ScriptRow key={path} {...row(path)} onRename={() => setNaming({ path })} />
            ),
          )}
          {naming && !naming.path && <NameInput onName={addEmpty} onDone={done} />}
        </ul>
        <ul>
          <li>
            <FileButton icon={Braces} {...row(PROJECT_FILE)} />
          </li>
          <li>
            <FileButton icon={FileLock} {...row(GEN_FILE)} />
          </li>
        </ul>
      </PanelBody>
    </nav>
  );
}

interface RowProps {
  path: string;
  current: boolean;
  faulty: boolean;
}

function FileButton({
  icon: Icon,
  path,
  current,
  faulty,
  ...rest
}: RowProps & { icon: LucideIcon } & ComponentProps<'button'>) {
  return (
    <button
      type="button"
      className={styles.file}
      title={faulty ? `${path} has an error` : path}
      aria-current={current}
      data-faulty={faulty}
      onClick={() => choose(path)}
      {...rest}
    >
      {faulty ? <CircleAlert aria-hidden /> : <Icon aria-hidden />}
      <span>{shortName(path)}</span>
    </button>
  );
}

function ScriptRow({ onRename, ...row }: RowProps & { onRename(): void }) {
  const remove = () => deleteScript(row.path);
  const items = (
    <>
      <MenuItem icon={Pencil} shortcut="F2" onSelect={onRename}>
        Rename
      </MenuItem>
      <MenuItem icon={Trash2} shortcut="Delete" danger onSelect={remove}>
        Delete
      </MenuItem>
    </>
  );
  return (
    <ContextMenu items={items}>
      <li>
        <FileButton
          icon={FileCode}
          {...row}
          onDoubleClick={onRename}
          onKeyDown={({ key }) => (key === 'F2' ? onRename() : key === 'Delete' && remove())}
        />
        {row.current && (
          <span className={styles.actions}>
            <IconButton icon={Pencil} label="Rename the script" onClick={onRename} />
            <IconButton icon={Trash2} label="Delete the script" onClick={remove} />
          </span>
        )}
      </li>
    </ContextMenu>
  );
}

function NameInput({ path, onName, onDone }: { path?: string; onName(path: string): Refusal; onDone(): void }) {
  const [text, setText] = useState(shortName(path ?? ''));
  const [error, setError] = useState<string>();

  function commit() {
    if (text.trim() === '') return onDone();
    const to = pathFromName(text, path);
    const problem = scriptPathProblem(to) ?? reasonOf(onName(to));
    if (problem) return setError(problem);
    onDone();
  }

  return (
    <li className={styles.naming}>
      <TextInput
        autoFocus
        aria-label="Script name"
        aria-invalid={error !== undefined}
        value={text}
        onFocus={({ target }) => target.setSelectionRange(0, text.lastIndexOf('.'))}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && onDone())}
        onBlur={error ? onDone : commit}
      />
      {error && <InlineError>{error}</InlineError>}
    </li>
  );
}
