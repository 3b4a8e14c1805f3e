import { Tabs } from 'radix-ui';
import { useEffect, useState } from 'react';
import { useNavigation } from '../../state/ui/navigation.ts';
import { type Area, type PanelId, PANELS } from '../../state/ui/panels.ts';
import { PanelContent } from '../dock/panel-content.tsx';
import styles from './embed.module.css';

/** Each panel is where the editor first has it. Those of one area are tabs, with the first named in front. */
export function EmbeddedPanels({ panels }: { panels: readonly PanelId[] }) {
  const group = (area: Area) => {
    const members = panels.filter((id) => PANELS[id].area === area);
    return members.length > 0 && <Group area={area} members={members} alone={panels.length === 1} />;
  };
  const centre = group('centre');
  const bottom = group('bottom');
  return (
    <div className={styles.panels}>
      {group('left')}
      {(centre || bottom) && (
        <div className={styles.middle}>
          {centre}
          {bottom}
        </div>
      )}
      {group('right')}
    </div>
  );
}

function Group({ area, members, alone }: { area: Area; members: readonly PanelId[]; alone: boolean }) {
  const [front, setFront] = useState<string>(members[0]!);
  useEffect(
    () =>
      useNavigation.subscribe(({ panel }, before) => {
        if (panel && panel !== before.panel && members.includes(panel.id)) setFront(panel.id);
      }),
    [members],
  );
  return (
    <Tabs.Root className={styles.group} data-area={area} value={front} onValueChange={setFront}>
      <Tabs.List className={styles.tabs} hidden={alone}>
        {members.map((id) => (
          <Tabs.Trigger key={id} value={id}>
            {PANELS[id].title}
          </Tabs.Trigger>
        ))}
      </Tabs.List>
      {members.map((id) => (
        <Tabs.Content key={id} value={id} className={styles.content} tabIndex={-1}>
          <PanelContent id={id} />
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
