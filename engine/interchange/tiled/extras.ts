import type { Fields } from '../../core/field.ts';
import { own } from '../../core/json.ts';
import type { Draft } from '../draft.ts';
import { fileOf } from '../merge/unrecorded.ts';

const POINTS: Fields = { points: { type: 'list', of: { type: 'struct', fields: { x: 'f32', y: 'f32' } } } };
const EXTRAS = {
  Hidden: {},
  MapLayer: { name: 'string' },
  Polygon: POINTS,
  Polyline: POINTS,
  Text: { value: 'string' },
} satisfies Record<string, Fields>;

type Extra = keyof typeof EXTRAS;

/** Traits for what Tiled knows and no built-in does. Each is made when it is first needed. */
export class ExtraTraits {
  private readonly names = new Map<string, string>();

  constructor(private readonly draft: Draft) {}

  nameOf(extra: Extra): string {
    if (!this.names.has(extra)) this.names.set(extra, this.draft.defineTrait(extra, EXTRAS[extra]));
    return this.names.get(extra)!;
  }

  /** For those that imports made before the built-ins Shape and Text. Scripts may read them, so a project keeps them filled. */
  ifPresent(extra: 'Polygon' | 'Polyline' | 'Text'): string | undefined {
    const { project, names } = this.draft;
    const recorded = names.books.traits.get(`:${extra}`);
    const spec = own(project.traits, recorded ?? extra);
    const isImported = spec && (recorded !== undefined || fileOf(spec) !== undefined);
    // A class of that name has other fields.
    const isIt = isImported && own(spec.fields, names.knownField(recorded ?? extra, Object.keys(EXTRAS[extra])[0]!));
    return this.names.has(extra) || isIt ? this.nameOf(extra) : undefined;
  }
}
