// What scripts see of a field, worked out from its spec. Types only.
import type { SimpleCodecs, SimpleType } from './field.ts';

/** An `object` field that knows what it holds. */
export interface OpaqueField<T> {
  readonly type: 'object';
  /** Never set: it only carries the type. */
  readonly holds?: T;
}

type TypeOf<Spec> = Spec extends { readonly type: infer Type } ? Type : Spec;
type CodecOf<Spec> = SimpleCodecs[TypeOf<Spec> & SimpleType];

type Value<Spec> = Spec extends { readonly type: 'enum'; readonly values: readonly (infer Name)[] }
  ? Name
  : Spec extends { readonly type: 'list'; readonly of: infer Item }
    ? Value<Item>[]
    : Spec extends { readonly type: 'struct'; readonly fields: infer Members }
      ? Values<Members>
      : Spec extends OpaqueField<infer Held>
        ? Held | null
        : ReturnType<CodecOf<Spec>['zero']>;

type Given<Spec> = Spec extends { readonly type: 'list'; readonly of: infer Item }
  ? readonly Given<Item>[]
  : Spec extends { readonly type: 'struct'; readonly fields: infer Members }
    ? SomeValues<Members>
    : Value<Spec>;

type Column<Spec> = Spec extends { readonly type: 'struct'; readonly fields: infer Members }
  ? Columns<Members>
  : Spec extends { readonly type: 'enum' }
    ? Uint8Array | Uint32Array
    : Spec extends { readonly type: 'list' }
      ? Value<Spec>[]
      : CodecOf<Spec> extends { array: { prototype: infer Cells } }
        ? Cells
        : Value<Spec>[];

export type Values<F> = { -readonly [Name in keyof F]: Value<F[Name]> } & {};
export type SomeValues<F> = { readonly [Name in keyof F]?: Given<F[Name]> } & {};
export type Columns<F> = { readonly [Name in keyof F]: Column<F[Name]> } & {};
export type NoFields = Record<never, never>;

/** The values of a trait, resource or event, as in `ValuesOf<typeof Health>`. */
export type ValuesOf<Definition extends { readonly fields: unknown }> = Values<Definition['fields']>;
