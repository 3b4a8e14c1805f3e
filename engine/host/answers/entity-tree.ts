import { Halted, Transform3D } from '../../core/built-ins.ts';
import { type Entity, handleText } from '../../core/handle.ts';
import type { Origin } from '../../core/storage/labels.ts';
import type { Links } from '../../core/storage/links.ts';
import type { Storage } from '../../core/storage/storage.ts';
import { childLinksOf, circleStartsOf, nameOf, treeParentOf } from '../../debug/entities.ts';
import { UUID } from '../../debug/uuid.ts';
import { MAIN_SCENE, viewRunning } from '../../project/scenes.ts';
import { spawnerKey } from '../../protocol/constants.ts';
import type { TextFault, TreeRow, TreeView } from '../../protocol/world-shapes.ts';
import type { Session } from '../session.ts';
import { type Filtered, filterEntities } from './entity-filter.ts';

interface Group {
  readonly key: string;
  readonly label: string;
  readonly spawner?: string;
  readonly members: Entity[];
}

type Node = Entity | Group;

/** Those of the scene that the world is in. Only the open scene's can be edited, so only their rows name them. */
interface Spawners {
  readonly ids?: readonly string[];
  readonly areOpen: boolean;
}

export function treeOf(session: Session, view: TreeView): EntityTree {
  const { world, project } = session;
  const { document, scene = MAIN_SCENE } = project.sources;
  const spawners = viewRunning(document, scene, world.scene()).spawners?.map(({ id }) => id);
  const { storage } = world.state;
  const listed = { ids: spawners, areOpen: world.scene() === scene };
  if (view.filter.trim() !== '') return new EntityTree(storage, view, listed, filterEntities(session, view.filter));
  const key = JSON.stringify([structureOf(storage), view.toggled, listed]);
  if (unfiltered.get(storage)?.key !== key)
    unfiltered.set(storage, { key, tree: new EntityTree(storage, view, listed) });
  return unfiltered.get(storage)!.tree;
}

/** Each world's latest tree with no filter. Rows are spelled out afresh, so only a change of structure outdates it. */
const unfiltered = new WeakMap<Storage, { key: string; tree: EntityTree }>();

/** Differs once an entity has come, gone, or changed its id or its parent, and once the world has been restored. */
function structureOf({ count, slots, labels, registry }: Storage): number[] {
  return [count, slots.end, slots.recycled, slots.firstFree, labels.revision, childLinksOf(registry)?.revision ?? 0];
}

/** The entity tree as a flat list of the rows that are open to view. Only the rows that are asked for are spelled out. */
export class EntityTree {
  readonly fault?: TextFault;
  private readonly nodes: Node[] = [];
  private readonly depths: number[] = [];
  private readonly parents: number[] = [];
  private readonly toggled: ReadonlySet<string>;
  /** Missing where the list is flat. */
  private readonly links?: Links;
  private readonly circleStarts: ReadonlySet<Entity>;

  constructor(
    private readonly storage: Storage,
    { toggled }: TreeView,
    private readonly spawners: Spawners = { areOpen: true },
    filtered?: Filtered,
  ) {
    this.toggled = new Set(toggled);
    this.links = filtered ? undefined : childLinksOf(storage.registry);
    this.fault = filtered?.fault;
    this.circleStarts = filtered ? new Set() : circleStartsOf(storage);
    const roots = filtered?.entities ?? [...rootsOf(storage, spawners.ids), ...this.circleStarts];
    const open = [{ nodes: roots as readonly Node[], next: 0, parent: -1 }];
    for (let level = open[0]; level; level = open[open.length - 1]) {
      const node = level.nodes[level.next++];
      if (node === undefined) {
        open.pop();
        continue;
      }
      const index = this.nodes.push(node) - 1;
      this.depths.push(open.length - 1);
      this.parents.push(level.parent);
      const children = this.childrenOf(node);
      if (children.length > 0 && this.isOpen(node)) open.push({ nodes: children, next: 0, parent: index });
    }
  }

  get total(): number {
    return this.nodes.length;
  }

  /** Of an entity, or of the group with this key. */
  indexOf(wanted: Entity | string): number {
    return this.nodes.findIndex((node) => (typeof node === 'number' ? node : node.key) === wanted);
  }

  rows(first: number, count: number): TreeRow[] {
    return this.nodes.slice(first, first + count).map((node, offset) => {
      const parent = this.parents[first + offset]!;
      const children = this.childrenOf(node).length;
      return {
        ...(typeof node === 'number'
          ? this.entityRow(node)
          : {
              kind: 'group',
              key: node.key,
              label: node.label,
              spawner: this.spawners.areOpen ? node.spawner : undefined,
            }),
        depth: this.depths[first + offset]!,
        parent: parent < 0 ? undefined : parent,
        children,
        open: this.parents[first + offset + 1] === first + offset,
      };
    });
  }

  private entityRow(entity: Entity) {
    const { storage } = this;
    const { config, child } = storage.tableOf(entity) ? storage.labels.originOf(entity) : {};
    const halted = storage.has(entity, Halted) || undefined;
    const label = labelOf(storage, entity);
    const name = nameOf(storage, entity);
    return {
      kind: 'entity',
      key: storage.labels.nameOf(entity),
      label,
      name: name === '' || name === label ? undefined : name,
      config,
      child: child !== undefined && label.endsWith(`/${child}`) ? child : undefined,
      halted,
    } as const;
  }

  private childrenOf(node: Node): readonly Entity[] {
    if (typeof node !== 'number') return node.members;
    if (!this.links?.isTarget(node)) return NO_CHILDREN;
    return this.links.sourcesOf(node).filter((child) => !this.circleStarts.has(child));
  }

  private isOpen(node: Node): boolean {
    if (typeof node !== 'number') return this.toggled.has(node.key);
    return this.toggled.has(this.storage.labels.nameOf(node)) === startsClosed(this.storage, node);
  }
}

const NO_CHILDREN: readonly Entity[] = [];

/** A config in three dimensions, such as a model, has so many parts that they would bury the rest of the tree. */
function startsClosed(storage: Storage, entity: Entity): boolean {
  if (!storage.has(entity, Transform3D)) return false;
  const { config, child } = storage.labels.originOf(entity);
  return config !== undefined && child === undefined;
}

/** The `toggled` under which the way down to `entity` is open. */
export function openWayTo(storage: Storage, entity: Entity, toggled: readonly string[]): string[] {
  const keys = new Set(toggled);
  let root = entity;
  const passed = new Set([entity]);
  for (let parent = treeParentOf(storage, root); parent && !passed.has(parent); parent = treeParentOf(storage, root)) {
    passed.add(parent);
    root = parent;
    if (startsClosed(storage, parent)) keys.add(storage.labels.nameOf(parent));
    else keys.delete(storage.labels.nameOf(parent));
  }
  const group = storage.labels.idOf(root) === undefined && groupKeyOf(storage.labels.originOf(root));
  return [...(group ? keys.add(group) : keys)];
}

export function labelOf(storage: Storage, entity: Entity): string {
  const id = storage.labels.idOf(entity);
  return id !== undefined && !UUID.test(id) ? id : nameOf(storage, entity) || (id ?? handleText(entity));
}

function groupKeyOf({ spawner, config }: Origin): string | undefined {
  if (spawner !== undefined) return spawnerKey(spawner);
  return config === undefined ? undefined : `#config ${config}`;
}

/** Entities with an id, then a group for each spawner and for each config that scripts have spawned, then the rest. */
function rootsOf(storage: Storage, spawners: readonly string[] = []): Node[] {
  const { labels } = storage;
  const named: Entity[] = [];
  const rest: Entity[] = [];
  const groups = new Map<string, Group>();
  for (const id of spawners) groups.set(spawnerKey(id), { key: spawnerKey(id), label: id, spawner: id, members: [] });
  const lists = new Map<Origin, Entity[]>();
  for (const origin of labels.origins) {
    const key = groupKeyOf(origin);
    if (key && !groups.has(key)) groups.set(key, { key, label: origin.spawner ?? origin.config!, members: [] });
    lists.set(origin, key ? groups.get(key)!.members : rest);
  }
  const anyHasParent = Boolean(childLinksOf(storage.registry)?.size);
  for (const entity of storage.entities()) {
    if (anyHasParent && treeParentOf(storage, entity)) continue;
    (labels.idOf(entity) === undefined ? lists.get(labels.originOf(entity))! : named).push(entity);
  }
  const shown = [...groups.values()].filter(({ spawner, members }) => spawner !== undefined || members.length > 0);
  return [...named, ...shown, ...rest];
}
