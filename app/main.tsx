import '@fontsource-variable/inter';
import '@fontsource-variable/jetbrains-mono';
import './shell/tokens.css';
import './shell/page.css';
import { type ReactNode, StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { connectToSandbox } from './connection/sandbox.ts';
import { Editor } from './shell/editor.tsx';
import { EMBED_PARAMETER, linkInAddress, PLAY_PARAMETER } from './shell/share/address.ts';
import { start } from './state/start.ts';

const connection = connectToSandbox();
const show = (page: ReactNode) => createRoot(document.getElementById('root')!).render(<StrictMode>{page}</StrictMode>);
const openLink = async () => linkInAddress() !== undefined && (await import('./shell/share/links.ts')).openAddress();

if ([EMBED_PARAMETER, PLAY_PARAMETER].some((name) => new URLSearchParams(location.search).has(name))) {
  void import('./shell/embed/start-embed.tsx').then(({ startEmbed }) => startEmbed(connection)).then(show);
} else {
  void start(connection, openLink);
  // A link that is pasted over the editor's own address changes only the fragment.
  window.addEventListener('hashchange', () => void openLink());
  show(<Editor />);
}
