import type { Destination } from '../../../engine/lessons/format.ts';

export const STOPS: readonly { title: string; text: string; at: Destination }[] = [
  {
    title: 'Run the world',
    text: '**Play** makes a [[world]] from the [[project]] and runs it. **Stop** throws that world away, so nothing that happens in it can harm your work.',
    at: { control: 'Run the world' },
  },
  {
    title: 'Everything is an entity',
    text: 'Each [[entity]] is listed here. Select one, here or in the viewport. The tabs beside it hold [[config|configs]], which are recipes for entities, and the definitions of [[trait|traits]].',
    at: { panel: 'entities' },
  },
  {
    title: 'Traits are its data',
    text: 'The inspector edits the [[trait|traits]] and [[flag|flags]] of whatever is selected. While the world runs, the clock beside a value tells you who wrote it.',
    at: { panel: 'inspector' },
  },
  {
    title: 'Systems do the work',
    text: 'A [[system]] is a function that runs every [[tick]]. This graph shows their order, and why. Click a name to edit its code, even while it runs.',
    at: { panel: 'systems' },
  },
  {
    title: 'Time runs both ways',
    text: 'Every tick since Play is recorded. Drag along the timeline, and each panel shows that moment.',
    at: { panel: 'timeline' },
  },
  {
    title: 'Learn by doing',
    text: 'Help has short lessons on ECS, and a glossary in the terms of Unity, Bevy, Flecs and Unreal Mass. Hover over a panel’s tab or a dotted word for its entry.',
    at: { control: 'Help' },
  },
];
