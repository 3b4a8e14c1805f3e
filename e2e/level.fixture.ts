import { expect } from '@playwright/test';
import type { ProjectDocument } from '../engine/project/document.ts';
import type { ServedFolder } from './command.fixture.ts';

export const GROUND = '#202020';
export const RED = '#ff0000';
export const GREEN = '#00ff00';

const crate = (id: string, x: number, y: number) => ({ id, config: 'Crate', traits: { Transform: { x, y } } });

/** The ground is framed at 200%, so a unit of the world is two pixels, and its origin is the viewport's middle. */
export const LEVEL: ProjectDocument = {
  orrery: 1,
  flags: ['Heavy'],
  traits: {
    Health: { fields: { current: { type: 'i32', default: 10, min: 0 }, note: 'string' } },
    Likes: { relation: {} },
  },
  configs: {
    Crate: {
      traits: { Transform: {}, Appearance: { shape: 'rectangle', color: RED, width: 20, height: 20 }, Health: {} },
    },
    Barrel: { extends: ['Crate'], traits: { Appearance: { color: GREEN }, Health: { current: 30 } } },
  },
  entities: [
    {
      id: 'ground',
      traits: { Transform: {}, Appearance: { shape: 'rectangle', color: GROUND, width: 300, height: 200, layer: -1 } },
    },
    crate('a', -50, 0),
    crate('b', 50, 0),
    { id: 'arm', traits: { Transform: { x: 100, y: 60, rotation: 1.5707964, scaleX: 2, scaleY: 2 } } },
  ],
};

export const levelFiles = (document = LEVEL) => ({ 'orrery.json': JSON.stringify(document, undefined, 2) });

/** Polls something of the project as it is on disk. */
export function expectSaved<T>(folder: ServedFolder, read: (document: ProjectDocument) => T) {
  return expect.poll(() => read(JSON.parse(folder.read('orrery.json'))));
}

export const traitsOf = (id: string) => (document: ProjectDocument) =>
  document.entities?.find((entity) => entity.id === id)?.traits;
