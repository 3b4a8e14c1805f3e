import * as icons from 'lucide-react';
import type { Command } from '../../state/ui/command.ts';
import { branchHere, seekPresent, stepBack, stepSystem, useTimeline } from '../../state/debugger/debugger.ts';
import { entityEditor } from '../../state/entities/editor.ts';
import { setTour, showGlossary } from '../../state/ui/help.ts';
import { createProject } from '../../state/library/library.ts';
import { showPanel } from '../../state/ui/navigation.ts';
import { faultsOf, notifyFaults } from '../../state/ui/notices.ts';
import { addBreakpoint, showTimeline } from '../../state/debugger/probes.ts';
import { useProject } from '../../state/project/project.ts';
import { saveNow } from '../../state/library/saving.ts';
import { createSpawner } from '../../state/project/spawner-actions.ts';
import { toggleTheme } from '../../state/ui/theme.ts';
import { redoAndSay, undoAndSay } from '../../state/project/undo-notice.ts';
import { lackOf, pause, play, step, stop, useWorld } from '../../state/world/world.ts';
import { resetLayout } from '../dock/layout.ts';
import { chooseFilesToImport, openFromDisk } from '../import/offer.ts';
import { downloadProject } from '../project/download-project.ts';
import { toggleOverlay } from './overlay.ts';
import { toggleMute } from '../../state/ui/muted.ts';
import type { LayoutName } from '../dock/named-layouts.ts';

function worldIs(...modes: readonly string[]): () => boolean {
  return () => {
    const { health, status } = useWorld.getState();
    return health.state !== 'starting' && modes.includes(health.state === 'ready' ? status.mode : health.state);
  };
}

const isRecording = worldIs('playing', 'paused');
const isInPast = () => isRecording() && useTimeline.getState().timeline?.inPast === true;

function hasPast(): boolean {
  const { timeline } = useTimeline.getState();
  return isRecording() && timeline !== null && timeline.now.tick > timeline.first;
}

const historyKeys = { yieldsToTyping: true, repeats: true };

const layoutCommand = (name: LayoutName, icon: Command['icon']): Command => ({
  title: `Layout for ${name}`,
  icon,
  run: async () => (await import('../dock/named-layouts.ts')).applyLayout(name),
});

/** All that the editor as a whole can be told to do. The toolbar, the menus and the keyboard go through this table. */
export const COMMANDS = {
  newProject: { title: 'New empty project', icon: icons.FilePlus, run: () => createProject() },
  examples: { title: 'Examples…', icon: icons.Images, run: () => toggleOverlay('gallery') },
  openFolder: { title: 'Open a project folder…', icon: icons.FolderOpen, run: () => openFromDisk('folder') },
  openFiles: { title: 'Open an orrery.json and its scripts…', icon: icons.FileJson, run: () => openFromDisk('files') },
  openZip: { title: 'Open a zip…', icon: icons.FileArchive, run: () => openFromDisk('zip') },
  openRecording: { title: 'Open a recording…', icon: icons.History, run: () => openFromDisk('recording') },
  projects: { title: 'Your projects…', icon: icons.Library, run: () => toggleOverlay('projects') },
  importFiles: {
    title: 'Import CSV, LDtk, Tiled, glTF or images…',
    icon: icons.FileInput,
    needs: 'author',
    run: chooseFilesToImport,
  },
  share: { title: 'Share…', icon: icons.Share2, needs: 'author', run: () => toggleOverlay('share') },
  exportGame: { title: 'Export a game…', icon: icons.Package, needs: 'author', run: () => toggleOverlay('export') },
  downloadZip: { title: 'Download as a zip', icon: icons.Download, run: downloadProject },
  downloadRecording: {
    title: 'Download the recording',
    icon: icons.Download,
    enabled: () => isRecording() && (!lackOf('author') || useWorld.getState().status.taped === 'game'),
    run: () =>
      import('../project/recordings.ts').then(
        ({ downloadRecording }) => downloadRecording(),
        (error: unknown) => notifyFaults(faultsOf(error)),
      ),
  },
  settings: {
    title: 'Name and settings…',
    icon: icons.Settings2,
    needs: 'author',
    run: () => toggleOverlay('settings'),
  },
  save: { title: 'Save now', icon: icons.Save, keys: ['Mod+S'], run: saveNow },
  undo: {
    title: 'Undo',
    icon: icons.Undo2,
    needs: 'author',
    keys: ['Mod+Z'],
    ...historyKeys,
    enabled: () => useProject.getState().past.length > 0,
    run: undoAndSay,
  },
  redo: {
    title: 'Redo',
    icon: icons.Redo2,
    needs: 'author',
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    ...historyKeys,
    enabled: () => useProject.getState().future.length > 0,
    run: redoAndSay,
  },
  play: {
    title: 'Play',
    icon: icons.Play,
    needs: 'play',
    keys: ['Mod+Enter'],
    enabled: worldIs('stopped', 'paused'),
    run: play,
  },
  playAsGame: {
    title: 'Play as a game',
    icon: icons.Gamepad2,
    needs: 'author',
    keys: ['Mod+Alt+Enter'],
    run: () => toggleOverlay('game'),
  },
  pause: {
    title: 'Pause',
    icon: icons.Pause,
    needs: 'play',
    keys: ['Mod+Enter'],
    enabled: worldIs('playing'),
    run: pause,
  },
  step: {
    title: 'Step',
    icon: icons.StepForward,
    needs: 'step',
    keys: ['F10'],
    repeats: true,
    enabled: worldIs('stopped', 'playing', 'paused'),
    run: step,
  },
  stepBack: {
    title: 'Step back',
    icon: icons.StepBack,
    needs: 'history',
    keys: ['F9'],
    repeats: true,
    enabled: hasPast,
    run: () => stepBack('tick'),
  },
  stepSystem: {
    title: 'Step by system',
    icon: icons.ArrowDownToDot,
    needs: 'step',
    keys: ['F8'],
    repeats: true,
    enabled: worldIs('stopped', 'playing', 'paused'),
    run: stepSystem,
  },
  stepSystemBack: {
    title: 'Step back by system',
    icon: icons.ArrowUpFromDot,
    needs: 'history',
    keys: ['F7'],
    repeats: true,
    enabled: hasPast,
    run: () => stepBack('system'),
  },
  present: {
    title: 'Go to the present',
    icon: icons.ChevronsRight,
    keys: ['Shift+F8'],
    enabled: isInPast,
    run: seekPresent,
  },
  branch: {
    title: 'Branch here, dropping later ticks',
    icon: icons.GitBranch,
    needs: 'edit',
    enabled: isInPast,
    run: branchHere,
  },
  breakpoints: {
    title: 'Breakpoints',
    icon: icons.CircleDot,
    needs: 'breakpoints',
    run: () => showTimeline('breakpoints'),
  },
  breakOnNaN: {
    title: 'Pause at any NaN',
    icon: icons.CircleDot,
    needs: 'breakpoints',
    run: () => addBreakpoint({ on: 'nan' }),
  },
  stop: {
    title: 'Stop',
    icon: icons.Square,
    needs: 'author',
    keys: ['Mod+Shift+Enter'],
    enabled: worldIs('playing', 'paused', 'failed'),
    run: stop,
  },
  mute: { title: 'Mute or unmute the world', icon: icons.VolumeX, run: toggleMute },
  newEntity: { title: 'New entity', icon: icons.Box, needs: 'edit', run: () => entityEditor().create() },
  newSpawner: { title: 'New spawner', icon: icons.Sparkles, needs: 'author', run: () => createSpawner() },
  search: {
    title: 'Search',
    icon: icons.Search,
    keys: ['Mod+K', 'Mod+P', 'Mod+Shift+P'],
    run: () => toggleOverlay('palette'),
  },
  shortcuts: {
    title: 'Keyboard shortcuts',
    icon: icons.Keyboard,
    keys: ['?'],
    yieldsToTyping: true,
    run: () => toggleOverlay('shortcuts'),
  },
  lessons: { title: 'Lessons', icon: icons.GraduationCap, needs: 'author', run: () => showPanel('lessons') },
  tour: { title: 'Take the tour', icon: icons.Signpost, run: () => setTour('running') },
  glossary: { title: 'Glossary', icon: icons.Library, run: () => showGlossary() },
  toggleTheme: { title: 'Switch theme', icon: icons.SunMoon, run: toggleTheme },
  designing: layoutCommand('designing', icons.Shapes),
  debugging: layoutCommand('debugging', icons.Bug),
  learning: layoutCommand('learning', icons.GraduationCap),
  resetLayout: { title: 'Reset layout', icon: icons.LayoutDashboard, run: resetLayout },
} satisfies Record<string, Command>;
