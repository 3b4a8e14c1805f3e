// The library. Each export is a promise to its users, so they are listed by hand and kept few.
export * from './core/built-ins.ts';
export { child, config, event, flag, opaque, relation, resource, trait } from './core/definitions.ts';
export { added, and, changed, exactly, has, not, optional, or, removed, via } from './core/query/terms.ts';
export { forward, lookAt, turnToward } from './core/space/vectors.ts';
export { observer } from './schedule/observer.ts';
export { system } from './schedule/system.ts';
export { barrier, bundle, debugView } from './schedule/system-list.ts';
export { World } from './schedule/world.ts';

export type { EntityRecord } from './core/change/records.ts';
export type { DebugView } from './core/debug-view.ts';
export type { Config, Event, Flag, Part, Relation, Resource, Trait } from './core/definitions.ts';
export type { Entity } from './core/handle.ts';
export type { Query } from './core/query/query.ts';
export type { Cell } from './core/tiles/placed-layer.ts';
export type { ValuesOf } from './core/value-types.ts';
export type { SystemContext } from './schedule/system.ts';
export type { SystemList } from './schedule/system-list.ts';
