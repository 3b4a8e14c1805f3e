import { onDemand } from '../../widgets/base/on-demand.tsx';
import { closeOverlay, useOverlay } from './overlay.ts';
import { Palette } from './palette.tsx';
import { ShortcutList } from './shortcut-list.tsx';

const OVERLAYS = {
  palette: Palette,
  shortcuts: ShortcutList,
  gallery: onDemand('The gallery', () => import('../gallery/gallery.tsx'), closeOverlay),
  share: onDemand('Sharing', () => import('../share/share-dialog.tsx'), closeOverlay),
};

export function Overlays() {
  const { shown } = useOverlay();
  const Shown = shown && OVERLAYS[shown];
  return Shown && <Shown />;
}
