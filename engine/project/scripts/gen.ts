import { Input } from '../../core/built-ins.ts';
import { BY_HANDLE } from '../../core/codec.ts';
import type { Definition } from '../../core/definitions.ts';
import { codecOf, isNumeric } from '../../core/field-types.ts';
import { expand, type Fields, type FieldSpec } from '../../core/field.ts';
import type { Entity } from '../../core/handle.ts';
import { isRecord } from '../../core/json.ts';
import { builtInSpecs, givesWay } from '../built-ins.ts';
import type { DataSpec, ProjectDocument, TraitSpec } from '../document.ts';
import { fingerprint } from '../fingerprint.ts';
import { type Resolved, resolveConfig } from '../inheritance.ts';
import { childrenOf, type Member, withoutParent } from '../members.ts';
import { isIdentifier, nameProblem } from '../names.ts';
import { structFor, traitsOf } from '../schema.ts';

export { GEN_FILE } from '../names.ts';

/** The text of `orrery.gen.ts`: the project's definitions, as scripts import them. */
export function generateModule(document: ProjectDocument): string {
  const text = definitionsText(document, () => true);
  const doc = `Tells whether this file is up to date. All above has the fingerprint ${fingerprint(text)}.`;
  return `${text}\n/** ${doc} */\nexport default '${genFingerprint(document)}';\n`;
}

/** Whether nobody has changed a generated module. Its ending holds the fingerprint of all before it. */
export function isAsGenerated(text: string): boolean {
  const ending = /\n\/\*\* .* \*\/\nexport default '\w+';\n$/.exec(text);
  return ending !== null && ending[0].includes(fingerprint(text.slice(0, ending.index)));
}

/** The default export of the document's `orrery.gen.ts`. Only the first built-ins count, so a new one outdates no file. */
export function genFingerprint(document: ProjectDocument): string {
  return fingerprint(definitionsText(document, (builtIn) => !givesWay(builtIn) || builtIn === Input));
}

function definitionsText(document: ProjectDocument, exported: (builtIn: Definition) => boolean): string {
  const library = unusedName('orrery', document);

  const define = (name: string, doc: string | undefined, maker: string, ...rest: string[]) =>
    `${comment(doc, '')}export const ${name} = ${library}.${maker}(${[literal(name), ...rest].join(', ')});`;

  const builtIns = (ofKind: (kind: Definition['kind']) => boolean) =>
    Object.entries(builtInSpecs(document, (each) => ofKind(each.kind) && exported(each))).map(
      ([name, { doc }]) => `${comment(doc, '')}export const ${name} = ${library}.${name};`,
    );
  const trait = ([name, { doc, fields = {}, relation, shared, debug }]: [string, TraitSpec]) => {
    const options = literal(
      relation ? { onTargetDespawn: relation.onTargetDespawn, doc, debug } : { doc, shared, debug },
    );
    const parts = options === '{}' ? [fieldsText(fields, '')] : [fieldsText(fields, ''), options];
    return define(name, doc, relation ? 'relation' : 'trait', ...(parts.join() === '{}' ? [] : parts));
  };
  const data =
    (maker: string) =>
    ([name, { doc, fields = {} }]: [string, DataSpec]) =>
      define(name, doc, maker, fieldsText(fields, ''));
  const configs = Object.entries(document.configs ?? {}).map(([name, { doc }]) => {
    const parts = [
      literal(name),
      ...partsOf(document, resolveConfig(document, name), library),
      ...childrenOf(document, document.configs![name]!).map((member) => childPart(document, member, library)),
    ].join(', ');
    return `${comment(doc, '  ')}  ${keyText(name)}: ${library}.config(${parts}),\n`;
  });

  const sections = [
    ['// Made from orrery.json. Change that file, not this one.', `import * as ${library} from 'orrery-ecs';`],
    [...builtIns((kind) => kind === 'trait'), ...Object.entries(document.traits ?? {}).map(trait)],
    (document.flags ?? []).map((name) => define(name, undefined, 'flag')),
    builtIns((kind) => kind !== 'trait'),
    Object.entries(document.resources ?? {}).map(data('resource')),
    Object.entries(document.events ?? {}).map(data('event')),
    [`export const configs = {\n${configs.join('')}};`],
  ];
  return `${sections.flatMap((lines) => (lines.length > 0 ? [lines.join('\n')] : [])).join('\n\n')}\n`;
}

function unusedName(name: string, document: ProjectDocument): string {
  return nameProblem(name, document) ? unusedName(`${name}_`, document) : name;
}

/** A part that names an entity is a function, since the handle depends on the world that spawns it. */
function partsOf(document: ProjectDocument, { traits, flags }: Resolved, library: string): string[] {
  const find = unusedName('find', document);
  const parts = [...traits].map(([name, json]) => {
    let late = false;
    const lookUp = (id: string) => {
      late = true;
      return new Code(`${find}(${literal(id)})`) as unknown as Entity;
    };
    const codec = codecOf(structFor(traitsOf(document)[name]!));
    const values = literal(codec.fromJson(json, { ...BY_HANDLE, find: lookUp }));
    const part = values === '{}' ? name : `${name}(${values})`;
    return late ? `(${find}) => [${part}]` : part;
  });
  return [...parts, ...[...flags].map(([name, on]) => (on ? name : `${library}.not(${name})`))];
}

/** A child is written with all its values, so its config only says where it came from. */
function childPart(document: ProjectDocument, member: Member, library: string): string {
  const origin = member.config === undefined ? [] : [`${library}.config(${literal(member.config)})`];
  const parts = [...origin, ...partsOf(document, withoutParent(member), library)];
  const nest = (inner: string[], name: string) => [`${library}.child(${[literal(name), ...inner].join(', ')})`];
  return member.path.reduceRight(nest, parts)[0]!;
}

/** Stands in a value for an expression, which `literal` writes as it is. */
class Code {
  constructor(readonly text: string) {}
}

function fieldsText(fields: Fields, indent: string): string {
  const inner = `${indent}  `;
  const lines = Object.entries(fields).map(
    ([name, spec]) => `${comment(expand(spec).doc, inner)}${inner}${keyText(name)}: ${fieldText(spec, inner)},\n`,
  );
  return lines.length > 0 ? `{\n${lines.join('')}${indent}}` : '{}';
}

/** Writes only the keys that the library knows, whatever else the file holds. */
function fieldText(spec: FieldSpec, indent: string): string {
  if (typeof spec === 'string') return literal(spec);
  const keys = ['type', 'default', 'doc', ...(isNumeric(spec) ? ['min', 'max', 'step'] : [])];
  const parts = Object.entries(spec).flatMap(([key, value]) =>
    keys.includes(key) ? [`${key}: ${literal(value)}`] : [],
  );
  if (spec.type === 'enum') parts.push(`values: ${literal(spec.values)}`);
  if (spec.type === 'list') parts.push(`of: ${fieldText(spec.of, indent)}`);
  if (spec.type === 'struct') parts.push(`fields: ${fieldsText(spec.fields, indent)}`);
  return `{ ${parts.join(', ')} }`;
}

function literal(value: unknown): string {
  if (value instanceof Code) return value.text;
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  // NaN and Infinity are only globals, which a trait's name may hide.
  if (typeof value === 'number' && !Number.isFinite(value)) return `${Math.sign(value) || 0} / 0`;
  if (Object.is(value, -0)) return '-0';
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (!isRecord(value)) return String(value);
  const given = Object.entries(value).filter(([, member]) => member !== undefined);
  return given.length > 0
    ? `{ ${given.map(([key, member]) => `${keyText(key)}: ${literal(member)}`).join(', ')} }`
    : '{}';
}

/** A plain `__proto__` key would set the object's prototype. */
function keyText(key: string): string {
  if (key === '__proto__') return '["__proto__"]';
  return isIdentifier(key) ? key : JSON.stringify(key);
}

function comment(doc: string | undefined, indent: string): string {
  if (!doc) return '';
  const safe = doc.replaceAll('*/', '*\\/').replaceAll('@', '\\@');
  return `${indent}/** ${safe.split(/\r\n|[\r\n\u2028\u2029]/).join(`\n${indent} * `)} */\n`;
}
