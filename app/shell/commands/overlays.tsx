import { onDemand } from '../../widgets/base/on-demand.tsx';
import { SettingsDialog } from '../project/settings-dialog.tsx';
import { closeOverlay, useOverlay } from './overlay.ts';
import { Palette } from './palette.tsx';

const OVERLAYS = {
  palette: Palette,
  shortcuts: onDemand('The list of shortcuts', () => import('./shortcut-list.tsx'), closeOverlay),
  gallery: onDemand('The gallery', () => import('../gallery/gallery.tsx'), closeOverlay),
  share: onDemand('Sharing', () => import('../share/share-dialog.tsx'), closeOverlay),
  export: onDemand('Exporting', () => import('../export/export-dialog.tsx'), closeOverlay),
  game: onDemand('The game', () => import('../game-view/game-view.tsx'), closeOverlay),
  projects: onDemand('The list of projects', () => import('../project/projects-dialog.tsx'), closeOverlay),
  settings: SettingsDialog,
};

export function Overlays() {
  const { shown } = useOverlay();
  const Shown = shown && OVERLAYS[shown];
  return Shown && <Shown />;
}
