import { UsageError } from '../../core/errors.ts';
import { leafFields, structOf } from '../../core/field.ts';
import type { Json } from '../../core/json.ts';
import { ORIGIN } from '../../core/pose.ts';
import type { EntityRef } from '../../debug/entities.ts';
import type { LiveEdit } from '../../debug/live-edits.ts';
import {
  emptyFrame,
  type EntitySet,
  type Frame,
  type FrameRequest,
  LOCKED,
  MARKED,
  MARKER,
  type Reference,
  SELECTED,
} from '../../frame/frame.ts';
import type { Placed } from '../../frame/placements.ts';
import { MarkerSize } from '../../frame/space/markers.ts';
import type { SpaceFrame, SpaceRequest } from '../../frame/space/space-frame.ts';
import type { Calls } from '../../protocol/table.ts';
import type { Axes, Status } from '../../protocol/world-shapes.ts';
import { guessAxes, valuesFor } from '../axes.ts';
import { valueAt } from '../field-paths.ts';
import { ancestorsOf, type Census } from './census.ts';
import { markerFrameOf } from './marker-frame.ts';
import { pathOfRef, withoutCore } from './paths.ts';
import { orTextFault } from './query-text.ts';
import type { FlecsEntity, Reader } from './reader.ts';
import { Recent } from './recent.ts';
import { type FlecsPlacing, placingBy, type Shown, spaceAxesOf, type Spot, spotsBy, withEnds } from './spots.ts';
import { specOf, valuesOf } from './traits.ts';
import { matrixOf, ORIGIN_3D } from '../../core/space/matrix.ts';
import { pose3DAt } from '../../frame/space/space-poses.ts';
import { rectangleAround } from '../../core/geometry.ts';
import { showsDepth } from '../space/depth.ts';

const MOST_LINKED = 28;

/** Where the entities are, by two numbers of one component. A child's are taken as they stand. */
export class FlecsPlaces {
  private readonly recent = { spots: new Recent<Spot[]>(20), marked: new Recent<Set<number | undefined>>(300) };
  private readonly linking = new Recent<(FlecsEntity | undefined)[]>(500);
  private readonly markerSize = new MarkerSize();
  private isDeep = false;

  /** `choice` outlasts the connection. */
  constructor(
    private readonly reader: Reader,
    private readonly census: Census,
    private readonly choice: { axes?: Axes },
  ) {}

  async layout(): Promise<Pick<Status, 'axes' | 'spatial'>> {
    const { axes = null, inSpace } = (await this.placing()) ?? {};
    if (!inSpace) return { axes };
    this.isDeep ||= showsDepth((await this.spots()).map(({ pose }) => pose?.[2] ?? NaN));
    return { axes, spatial: this.isDeep || undefined };
  }

  async choose(axes: Axes): Promise<void> {
    if (!placingBy(axes, (await this.reader.catalogue.read()).traits))
      throw new UsageError(`${axes.x} and ${axes.y} cannot be a position, which takes two numbers of one component.`);
    this.choice.axes = axes;
    this.isDeep = false;
  }

  /** All that has a place, since Flecs cannot be asked for an area. */
  async frame(request: FrameRequest): Promise<Frame> {
    const { spots, states, links } = await this.shown(request);
    const frame = emptyFrame(spots.length);
    frame.color.fill(0xffffffff);
    frame.shape.fill(MARKER);
    frame.state.set(states);
    spots.forEach((spot, index) => {
      frame.handles[index] = spot.id;
      frame.x[index] = spot.x;
      frame.y[index] = spot.y;
    });
    return { ...frame, sprites: [''], links: withEnds(links, ({ x, y }) => ({ x, y })) };
  }

  async spaceFrame(request: SpaceRequest): Promise<SpaceFrame> {
    return markerFrameOf(await this.shown(request), this.markerSize);
  }

  private async shown({ selected, hidden, marked, locked, matching }: SpaceRequest): Promise<Shown> {
    const [all, matched, sources, isHidden, isMarked, isLocked] = await Promise.all([
      this.spots(),
      matching === undefined ? undefined : this.idsMatching(matching),
      this.linking.get(() => this.reader.entities(selected.slice(0, MOST_LINKED)), selected.join()),
      this.testOf(hidden),
      this.testOf(marked),
      this.testOf(locked),
    ]);
    const spots = all.filter((spot) => !isHidden(spot));
    const chosen = new Set(selected);
    const states = spots.map(
      (spot) =>
        (chosen.has(spot.ref) ? SELECTED : 0) |
        (isMarked(spot) || matched?.has(spot.id) ? MARKED : 0) |
        (isLocked(spot) ? LOCKED : 0),
    );
    return { spots, states, links: sources.flatMap((source) => (source ? this.linksOf(source, all) : [])) };
  }

  async bounds({ of, hidden }: Calls['bounds']['request']): Promise<Calls['bounds']['answer']> {
    const [all, isWanted, isHidden] = await Promise.all([this.spots(), this.testOf(of), this.testOf(hidden)]);
    const spots = all.filter((spot) => (of ? isWanted(spot) : !isHidden(spot)));
    return spots.length > 0 ? rectangleAround(spots) : null;
  }

  async placements(refs: readonly EntityRef[]): Promise<Placed[]> {
    const wanted = new Set(refs);
    return (await this.spots()).flatMap(({ ref, x, y, pose: numbers }) => {
      const pose = { ...ORIGIN, x, y };
      const space = numbers && { local: pose3DAt(numbers, 0), frame: [...matrixOf(ORIGIN_3D)] };
      return wanted.has(ref) ? { ref, local: pose, world: pose, frame: ORIGIN, carried: false, space } : [];
    });
  }

  /** The edits that put entities at these poses. */
  async moves({ changes, spatial }: Calls['setTransforms']['request']): Promise<LiveEdit[]> {
    const placing = await this.placing();
    if (!placing) return [];
    const { trait } = placing;
    const axes = (spatial && spaceAxesOf(placing)) || placing;
    // A list is set whole, so its other items must be known.
    const inList = [...axes.x.steps, ...axes.y.steps].some((step) => typeof step === 'number');
    const entities = inList ? await this.reader.entities(changes.map(([ref]) => ref)) : [];
    return changes.map(([ref, pose], index) => {
      const part = entities[index]?.parts.find(({ name }) => name === trait.name);
      const now = part && valuesOf(part, this.reader.refOf);
      return { op: 'set', ref, trait: trait.name, values: valuesFor(pose, axes, now) };
    });
  }

  forget(): void {
    for (const recent of [...Object.values(this.recent), this.linking]) recent.forget();
  }

  private async placing(): Promise<FlecsPlacing | undefined> {
    const { traits } = await this.reader.catalogue.read();
    const guess = () => guessAxes(Object.fromEntries(traits.map((trait) => [trait.name, specOf(trait)])));
    return placingBy(this.choice.axes, traits) ?? placingBy(guess(), traits);
  }

  private async spots(): Promise<Spot[]> {
    const placing = await this.placing();
    if (!placing) return [];
    return this.recent.spots.get(() => spotsBy(placing, this.reader), JSON.stringify(placing.axes));
  }

  private idsMatching(query: string) {
    return this.recent.marked.get(async () => {
      const { value } = await orTextFault(query, () => this.reader.rest.queryAll(query, { fields: false }));
      return new Set(value?.results?.map(({ id }) => id));
    }, query);
  }

  private async testOf(set: EntitySet | undefined): Promise<(spot: Spot) => boolean> {
    const heads = new Set(set?.families?.map(pathOfRef));
    if (heads.size === 0) return () => false;
    const families = await this.census.read();
    return ({ path }) => heads.has(path) || ancestorsOf(families, path).some((above) => heads.has(above));
  }

  /** One for each entity that it points at, however many ways. */
  private linksOf({ ref, parts }: FlecsEntity, spots: readonly Spot[]): Reference<Spot>[] {
    const pointOf = (wanted: Json | undefined) => spots.find((spot) => spot.ref === wanted);
    const from = pointOf(ref);
    const links = new Map<Spot, Reference<Spot>>();
    for (const part of parts) {
      const values = valuesOf(part, this.reader.refOf);
      for (const { steps, field } of leafFields(structOf(specOf(part).fields!))) {
        const to = field.type === 'entity' && pointOf(valueAt(values, steps));
        if (!from || !to || to === from) continue;
        const label = part.second === undefined ? [part.name, ...steps].join('.') : withoutCore(part.first);
        const known = links.get(to);
        links.set(to, { from, to, trait: part.name, label: known ? `${known.label}, ${label}` : label });
      }
    }
    return [...links.values()];
  }
}
