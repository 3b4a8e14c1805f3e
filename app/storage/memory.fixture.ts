import { fingerprint } from '../../engine/project/fingerprint.ts';
import type { Backend, FileContent } from './backend.ts';
import { Journal, type Notepad } from './journal.ts';
import { ProjectStore } from './store.ts';

/** A project in memory, which several pages can open. */
export function memoryProject(initial: Iterable<readonly [string, FileContent]>) {
  const files = new Map(initial);
  const copies: FileContent[] = [];
  const notes = new Map<string, string>();
  const written: string[][] = [];
  const looks: (() => Promise<void>)[] = [];
  const notepad: Notepad = {
    getItem: (key) => notes.get(key) ?? null,
    setItem: (key, text) => void notes.set(key, text),
    removeItem: (key) => void notes.delete(key),
  };

  /** Each write of the page waits for `before`, and its answer for `after`. */
  function openPage(before = async () => {}, after = async () => {}) {
    const backend: Backend = {
      id: 'p',
      kind: 'folder',
      async changesSince(known) {
        const changed = [...files].filter(([path, content]) => known.get(path) !== fingerprint(content));
        const gone = [...known.keys()].filter((path) => !files.has(path));
        return new Map([...changed, ...gone.map((path) => [path, null] as const)]);
      },
      async write(writes) {
        await before();
        written.push([...writes.keys()]);
        const conflicts = [...writes].flatMap(([path, { content, expected }]) => {
          const theirs = files.get(path);
          if (content === null) files.delete(path);
          else files.set(path, content);
          const known = theirs === undefined || theirs === content || expected.includes(fingerprint(theirs));
          if (!known) copies.push(theirs);
          return known ? [] : [{ path, theirs, keptAs: 'a copy' }];
        });
        await after();
        return conflicts;
      },
      async keep(kept, paths) {
        await before();
        copies.push(...paths.map((path) => kept.get(path)!));
        return ['a copy'];
      },
      watch: (look) => void looks.push(look),
    };
    return new ProjectStore(backend, new Journal('p', () => notepad));
  }
  return { files, copies, notes, written, openPage, look: () => Promise.all(looks.map((look) => look())) };
}
