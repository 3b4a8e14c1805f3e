import type { ReactNode } from 'react';
import type { Connection } from '../../connection/connection.ts';
import { faultsOf } from '../../state/ui/notices.ts';
import { replaceProject } from '../../state/project/project.ts';
import { snapshotOf } from '../../state/project/snapshot.ts';
import { startWorld } from '../../state/start.ts';
import { useTheme } from '../../state/ui/theme.ts';
import { EMBED_PARAMETER, PLAY_PARAMETER } from '../share/address.ts';
import { readAddress, showAsShared } from '../share/links.ts';
import { Embed, NotEmbedded } from './embed.tsx';
import { panelsIn } from './embedding.ts';
import { LinkedGame } from '../game-view/linked-game.tsx';

/** Opens the project in the address in memory alone, and gives the page to show. */
export async function startEmbed(connection: Connection): Promise<ReactNode> {
  const options = new URLSearchParams(location.search);
  const theme = options.get('theme');
  if (theme === 'dark' || theme === 'light') useTheme.setState({ theme, isChosen: true });
  document.documentElement.dataset.theme = useTheme.getState().theme;
  useTheme.subscribe((now) => (document.documentElement.dataset.theme = now.theme));
  window.addEventListener('hashchange', () => location.reload());
  try {
    const panels = panelsIn(options.get(EMBED_PARAMETER) ?? '');
    const shared = await readAddress();
    const snapshot = snapshotOf(shared.files);
    startWorld(connection);
    replaceProject(snapshot);
    showAsShared(shared);
    if (options.has(PLAY_PARAMETER)) return <LinkedGame />;
    return <Embed panels={panels} />;
  } catch (error) {
    return <NotEmbedded faults={faultsOf(error)} />;
  }
}
