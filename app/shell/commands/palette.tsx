import { Command } from 'cmdk';
import { Search } from 'lucide-react';
import { Dialog } from 'radix-ui';
import { useEffect, useRef, useState } from 'react';
import type { TreeRow } from '../../../engine/protocol/world-shapes.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { ask } from '../../state/world/world.ts';
import { commandFindings, entityFindings, projectFindings, systemFindings } from './findings.ts';
import { closeOverlay } from './overlay.ts';
import { type SearchResult, search } from './search.ts';
import floating from '../../widgets/base/floating.module.css';
import styles from './palette.module.css';

/** Of those that the world finds, this many are ranked. */
const MOST_ENTITIES = 500;

/** cmdk trims a value, which the quotes keep from mattering. */
const valueOf = ({ group, key, label }: SearchResult) => JSON.stringify([group, key ?? label]);

/** The entities that match, and the text that they were found for. They hold still while the world plays. */
function useEntities(filter: string) {
  const [found, setFound] = useState<{ filter: string; rows: readonly TreeRow[] }>({ filter: '', rows: [] });
  useEffect(() => {
    let current = true;
    const asked = filter === '' ? undefined : ask('rows', { filter, toggled: [], first: 0, count: MOST_ENTITIES });
    void Promise.resolve(asked).then((rows = []) => current && setFound({ filter, rows }));
    return () => {
      current = false;
    };
  }, [filter]);
  return found;
}

export function Palette() {
  const [typed, setTyped] = useState('');
  const [[commands, project, focused]] = useState(
    () => [commandFindings(), projectFindings(), document.activeElement] as const,
  );
  /** What the arrows or the pointer have moved to. Until then, the best match is the one to run. */
  const [moved, setMoved] = useState<string>();
  const steered = useRef(false);
  const chosen = useRef<SearchResult>(undefined);
  const graph = useTopic('graph', null);
  const entities = useEntities(typed.trim());
  const searched = typed.trim() === '' ? commands : [...commands, ...project, ...(graph ? systemFindings(graph) : [])];
  const found = entityFindings(entities.rows);
  const groups =
    entities.filter === typed.trim() ? search(searched, typed, found) : search([...searched, ...found], typed);
  const best = groups[0]?.[1][0];

  /** A command runs once the focus is back where it was, since it may move it again. */
  function onClosed(event: Event) {
    event.preventDefault();
    if (focused instanceof HTMLElement) focused.focus();
    chosen.current?.run();
  }

  return (
    <Dialog.Root open onOpenChange={closeOverlay}>
      <Dialog.Portal>
        <Dialog.Overlay className={floating.backdrop} />
        <Dialog.Content className={styles.palette} aria-describedby={undefined} onCloseAutoFocus={onClosed}>
          <Dialog.Title hidden>Search</Dialog.Title>
          <Command
            label="Search"
            shouldFilter={false}
            vimBindings={false}
            loop
            value={moved ?? (best && valueOf(best)) ?? ''}
            onValueChange={(value) => steered.current && setMoved(value)}
            onKeyDownCapture={({ key }) => (steered.current = /^(Arrow(Up|Down)|Home|End)$/.test(key))}
            onPointerMoveCapture={() => (steered.current = true)}
          >
            <div className={styles.input}>
              <Search aria-hidden />
              <Command.Input
                placeholder="Find a command, entity, config, trait or system"
                value={typed}
                onValueChange={(text) => {
                  steered.current = false;
                  setTyped(text);
                  setMoved(undefined);
                }}
              />
            </div>
            <Command.List label="Matches">
              <Command.Empty>Nothing matches.</Command.Empty>
              {groups.map(([group, findings]) => (
                <Command.Group key={group} heading={group}>
                  {findings.map((finding) => (
                    <Command.Item
                      key={valueOf(finding)}
                      className={styles.option}
                      value={valueOf(finding)}
                      onSelect={() => {
                        chosen.current = finding;
                        closeOverlay();
                      }}
                    >
                      <finding.icon aria-hidden />
                      <span>{finding.label}</span> <small>{finding.detail}</small>
                    </Command.Item>
                  ))}
                </Command.Group>
              ))}
            </Command.List>
          </Command>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
