import {
  Box,
  Clapperboard,
  Component,
  Database,
  FileCode,
  Flag,
  PanelsTopLeft,
  Sparkles,
  Tag,
  Workflow,
  Zap,
} from 'lucide-react';
import { own } from '../../../engine/core/json.ts';
import { PROJECT_FILE } from '../../../engine/project/document.ts';
import { SCRIPT_PATH } from '../../../engine/project/names.ts';
import { sceneNames } from '../../../engine/project/scenes.ts';
import { traitsOf } from '../../../engine/project/schema.ts';
import type { Topics } from '../../../engine/protocol/table.ts';
import type { TreeRow } from '../../../engine/protocol/world-shapes.ts';
import { VIEW_COMMANDS } from '../../panels/viewport/view-commands.ts';
import { type Command, isEnabled, shortcutOf } from '../../state/ui/command.ts';
import { ENTITY_COMMANDS } from '../../state/entities/entity-commands.ts';
import { openCode, reveal, showPanel } from '../../state/ui/navigation.ts';
import { PANEL_IDS, PANELS } from '../../state/ui/panels.ts';
import { currentDocument, useProject } from '../../state/project/project.ts';
import { openScene, sceneTitle } from '../../state/project/scenes.ts';
import type { Subject } from '../../state/entities/selection.ts';
import { focusPanel } from '../dock/focus-panel.ts';
import { useLayout } from '../dock/layout.ts';
import { SCENE_COMMANDS } from '../scenes/scene-commands.ts';
import { COMMANDS } from './commands.ts';
import type { SearchResult } from './search.ts';
import { SPACE_COMMANDS } from '../../panels/viewport/space/space-commands.ts';
import { isSpatial } from '../../state/world/dimensions.ts';
import { isLibrary } from '../../../engine/project/scripts/library-path.ts';

/** Those that can run now. */
export function commandFindings(): SearchResult[] {
  const from = (group: string, table: Record<string, Command>, before?: () => void): SearchResult[] =>
    Object.values(table)
      .filter((command) => command !== COMMANDS.search && isEnabled(command))
      .map((command) => ({
        group,
        label: command.title,
        icon: command.icon,
        detail: shortcutOf(command),
        run: () => {
          before?.();
          command.run();
        },
      }));
  const { standIn, snapshot } = useProject.getState();
  return [
    ...from('Commands', COMMANDS),
    ...from('Selection', ENTITY_COMMANDS),
    ...from('Viewport', { ...VIEW_COMMANDS, ...(isSpatial() && SPACE_COMMANDS) }, () => showPanel('viewport')),
    ...(standIn ? [] : sceneNames(snapshot.document)).map((name) => ({
      group: 'Scenes',
      key: `scene ${name}`,
      label: sceneTitle(name),
      icon: Clapperboard,
      run: () => openScene(name),
    })),
    ...(standIn ? [] : from('Scenes', SCENE_COMMANDS)),
    ...PANEL_IDS.map((id) => ({
      group: 'Panels',
      label: PANELS[id].title,
      icon: PanelsTopLeft,
      run: () => {
        showPanel(id);
        focusPanel(useLayout.getState().dock, id);
      },
    })),
  ];
}

export function projectFindings(): SearchResult[] {
  if (useProject.getState().standIn) return [];
  const document = currentDocument();
  const subjects = (group: string, kind: Subject['kind'], icon: SearchResult['icon'], names: readonly string[] = []) =>
    names.map((name) => ({ group, label: name, icon, run: () => reveal({ kind, name }) }));
  const spawners = document.spawners?.map(({ id }) => id);
  const scripts = [...useProject.getState().snapshot.files.keys()].filter(
    (path) => SCRIPT_PATH.test(path) && !isLibrary(path),
  );
  return [
    ...subjects('Configs', 'config', Component, Object.keys(document.configs ?? {})),
    ...subjects('Traits', 'trait', Tag, Object.keys(traitsOf(document))),
    ...subjects('Flags', 'flag', Flag, document.flags),
    ...subjects('Resources', 'resource', Database, Object.keys(document.resources ?? {})),
    ...subjects('Events', 'event', Zap, Object.keys(document.events ?? {})),
    ...subjects('Spawners', 'spawner', Sparkles, spawners),
    ...[PROJECT_FILE, ...scripts].map((file) => ({
      group: 'Files',
      label: file,
      icon: FileCode,
      run: () => openCode({ file, line: 1 }),
    })),
  ];
}

export function systemFindings({ graph, places }: Topics['graph']['answer']): SearchResult[] {
  return [...graph.systems, ...graph.observers].map(({ name }, index) => {
    const place = own(places, name);
    return {
      group: 'Systems',
      key: String(index),
      label: name,
      icon: Workflow,
      detail: place && `${place.file}:${place.line}`,
      run: () => (place ? openCode(place) : showPanel('systems')),
    };
  });
}

export function entityFindings(rows: readonly TreeRow[]): SearchResult[] {
  return rows.map(({ key, label, name, config }) => ({
    group: 'Entities',
    key,
    label,
    icon: Box,
    detail: name ?? config,
    run: () => reveal({ kind: 'entity', name: key }),
  }));
}
