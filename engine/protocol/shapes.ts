// Checks that carry their types. They are zod's, under types that fit only where they are exactly right.
import * as z from 'zod/mini';
import { formatPath, type Path, UsageError } from '../core/errors.ts';
import { isRecord, type Json } from '../core/json.ts';

/** Takes every `T` and nothing else. A shape that is narrower or wider than the type that it stands for does not compile. */
export interface Shape<T> extends z.ZodMiniType {
  /** Only the compiler sees it. */
  readonly exactly?: (value: T) => T;
}

export type TypeOf<S> = S extends Shape<infer T> ? T : never;

type Members = Readonly<Record<string, z.ZodMiniType>>;
type OptionalKeys<M> = { [Key in keyof M]: undefined extends TypeOf<M[Key]> ? Key : never }[keyof M];
type ObjectOf<M, Types = { readonly [Key in keyof M]: TypeOf<M[Key]> }> = Omit<Types, OptionalKeys<M>> & Partial<Types>;

export const text: Shape<string> = z.string();
export const bool: Shape<boolean> = z.boolean();
/** NaN and the infinities too. */
export const number = passing<number>((value) => typeof value === 'number');
export const finite: Shape<number> = z.number();
export const size: Shape<number> = z.number().check(z.gte(0));
export const integer: Shape<number> = z.int();
export const count: Shape<number> = z.int().check(z.gte(0));
export const nothing: Shape<null> = z.null();
export const texts = list(text);
export const json = passing<Json>(isJson);

export function passing<T>(test: (value: unknown) => boolean): Shape<T> {
  return z.custom(test);
}

export function oneOf<const T extends string>(...values: readonly T[]): Shape<T> {
  return z.enum(values);
}

export function list<T>(item: Shape<T>, leastLength = 0): Shape<readonly T[]> {
  return z.array(item).check(z.minLength(leastLength));
}

export function pair<A, B>(first: Shape<A>, second: Shape<B>): Shape<readonly [A, B]> {
  return z.tuple([first, second]);
}

/** An object whose keys are users' names. */
export function named<T>(member: Shape<T>): Shape<Readonly<Record<string, T>>> {
  return passing((value) => isRecord(value) && Object.values(value).every((each) => fits(member, each)));
}

export function maybe<T>(shape: Shape<T>): Shape<T | undefined> {
  return z.optional(shape);
}

export function orNull<T>(shape: Shape<T>): Shape<T | null> {
  return z.nullable(shape);
}

export function either<S extends z.ZodMiniType[]>(...shapes: S): Shape<TypeOf<S[number]>> {
  return z.union(shapes);
}

/** For a shape that holds itself. */
export function lazy<T>(make: () => Shape<T>): Shape<T> {
  return z.lazy(make);
}

/** An object, whose type follows from its members. Other members are let through, since a later release may add some. */
export function shape<M extends Members>(members: M): Shape<ObjectOf<M>> {
  return z.object(members);
}

/** An object whose type is declared elsewhere. Each of its members must be checked, the optional ones too. */
export function shapeOf<T>(
  members: { [Key in keyof Required<T>]: Shape<T[Key]> },
  test?: (value: T) => boolean,
): Shape<T> {
  const object = z.object(members as Members);
  return test ? object.check(z.refine((value) => test(value as T))) : object;
}

/** A typed array, whatever realm it is from. */
export function typedArray<T extends ArrayBufferView>(name: string): Shape<T> {
  return passing((value) => kindOf(value) === name);
}

export function fits(shape: z.ZodMiniType, value: unknown): boolean {
  return z.safeParse(shape, value).success;
}

/** Gives `value` itself, since zod's copy would lose a key such as `__proto__`. Throws a UsageError that names the place. */
export function checked<S extends z.ZodMiniType>(shape: S, value: unknown, what: string): TypeOf<S> {
  const issue = z.safeParse(shape, value).error?.issues[0];
  if (!issue) return value as TypeOf<S>;
  throw new UsageError(`${formatPath([what, ...(issue.path as Path)])} is not as the protocol has it.`);
}

function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

function isJson(value: unknown): boolean {
  if (typeof value !== 'object') return ['string', 'number', 'boolean'].includes(typeof value);
  const isPlain = value === null || Array.isArray(value) || kindOf(value) === 'Object';
  return isPlain && Object.values(value ?? {}).every(isJson);
}
