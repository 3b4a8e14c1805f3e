import { BY_HANDLE, refuse } from '../codec.ts';
import { codecOf, defaultOf, isBigInt, isNumeric, unknownField } from '../field-types.ts';
import { expand, type FieldSpec } from '../field.ts';
import { mapValues, own } from '../json.ts';

/** Equal for two fields whose cells mean the same. */
export function shapeOf(spec: FieldSpec): string {
  const field = expand(spec);
  if (field.type === 'list') return `[${shapeOf(field.of)}]`;
  if (field.type === 'struct') return JSON.stringify(mapValues(field.fields, shapeOf));
  return field.type === 'enum' ? `enum${JSON.stringify(field.values)}` : field.type;
}

/** The same value in a field of another type. Throws a ValueError if any part of it would be rounded or left out. */
export function exactValue(value: unknown, fromSpec: FieldSpec, toSpec: FieldSpec): unknown {
  const from = expand(fromSpec);
  const to = expand(toSpec);
  const codec = codecOf(to);
  if (from.type === 'list' && to.type === 'list') {
    return codec.accept((value as unknown[]).map((item) => exactValue(item, from.of, to.of)));
  }
  if (from.type === 'struct' && to.type === 'struct') {
    return mapValues(from.fields, (member, name) => {
      const target = own(to.fields, name);
      if (!target) throw unknownField(name, Object.keys(to.fields));
      return exactValue(own(value as Record<string, unknown>, name) ?? defaultOf(member), member, target);
    });
  }
  if (from.type !== to.type && isNumeric(from) && isNumeric(to)) {
    const number = value as number | bigint;
    const isWhole = typeof number === 'bigint' || Number.isInteger(number);
    const held = codec.accept(isBigInt(to) && isWhole ? BigInt(number) : Number(number)) as number | bigint;
    const isSame = Object.is(held, number) || (held <= number && held >= number);
    return isSame ? held : refuse(value, `a number that an ${to.type} holds exactly`);
  }
  return codec.fromJson(codecOf(from).toJson(value, BY_HANDLE), BY_HANDLE);
}
