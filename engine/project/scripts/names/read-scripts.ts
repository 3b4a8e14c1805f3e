import type { AnyNode, Identifier, Literal } from 'acorn';
import { variablesOf } from '../../../compile/scopes.ts';
import { GEN_FILE } from '../../names.ts';
import { importedFile, importPath, isRelative } from '../import-path.ts';
import { isForeign, isLibrary } from '../library-path.ts';
import { LibraryValues } from './library-values.ts';
import { type ParsedScript, parseScript } from './parse-script.ts';
import { ProjectValues } from './project-values.ts';
import { readTypes } from './read-types.ts';
import { ScriptFlow } from './script-flow.ts';
import type { ScriptedProject } from './script-name.ts';
import { Findings, membersOf, NONE, type NameSite, type Usage, type PossibleValues } from './values.ts';

/** All that a project's scripts name literally. */
export interface ScriptNames {
  readonly usages: ReadonlyMap<NameSite, Usage>;
  /** A system whose name starts with one of these may exist, though no script spells it out. */
  readonly systemStarts: readonly string[];
  /** The scripts that have a syntax error, or are too large or too tangled, as a bundled library is. */
  readonly unread: readonly string[];
  /** All the others. */
  readonly scripts: ReadonlyMap<string, ParsedScript>;
}

/** Each pass takes values at least one call or one import further. */
const MOST_PASSES = 24;
/** A very large project gets only the passes that these steps pay for, and at least the fewest. */
const STEPS_IN_ALL = 3_000_000;
const FEWEST_PASSES = 4;

/** A script with more characters than this is taken for a bundle. */
const LONGEST = 200_000;

/** A script that proved too tangled loses its `script`, and so is not tried again until it changes. */
let parsed = new Map<string, { source: string; script: ParsedScript | undefined }>();
let latest: { basis: readonly unknown[]; reading: ScriptNames } | undefined;

/** Runs nothing. It parses only the scripts that changed, and an edit of configs or entities costs it no work. */
export function readScripts({ document, scripts }: ScriptedProject): ScriptNames {
  const { traits, flags, resources, events } = document;
  const written = Object.entries(scripts).filter(([file]) => !isLibrary(file));
  const basis = [traits, flags, resources, events, ...Object.entries(scripts).flat()];
  if (latest?.basis.length === basis.length && latest.basis.every((each, index) => each === basis[index])) {
    return latest.reading;
  }
  const parse = (file: string, source: string) =>
    parsed.get(file)?.source === source
      ? parsed.get(file)!
      : { source, script: source.length > LONGEST ? undefined : parseScript(source) };
  parsed = new Map(written.map(([file, source]) => [file, parse(file, source)]));
  const reading = new Reader(document).read();
  const mayAddSystems = Object.entries(scripts).some(([file, source]) => isLibrary(file) && !isForeign(file, source));
  latest = { basis, reading: mayAddSystems ? { ...reading, systemStarts: [''] } : reading };
  return latest.reading;
}

class Reader {
  private readonly findings = new Findings();
  private readonly project: ProjectValues;
  private readonly library: LibraryValues;
  private readonly files = [GEN_FILE, ...parsed.keys()];
  private steps = 0;

  constructor(document: ScriptedProject['document']) {
    this.project = new ProjectValues(this.findings, document);
    this.library = new LibraryValues(this.findings, this.project);
  }

  read(): ScriptNames {
    const { findings } = this;
    const guess = (name: string, following: string) => this.guess(name, following);
    const flows = [...parsed].flatMap(([file, { script }]) =>
      script ? new ScriptFlow(findings, file, script, guess) : [],
    );
    findings.grown = true;
    for (let pass = 0; findings.grown && pass < (this.steps < STEPS_IN_ALL ? MOST_PASSES : FEWEST_PASSES); pass++) {
      findings.grown = false;
      findings.usages.clear();
      for (const flow of flows) if (parsed.get(flow.file)!.script) this.pass(flow);
      // Exports are taken before a pass, so they lag behind it.
      findings.grown ||= pass === 0;
    }
    for (const { file, script } of flows) {
      findings.steps = 0;
      for (const specifier of script.specifiers) {
        const name = isRelative(specifier.text) ? importPath(specifier.text.replace(/\?.*/, ''), file) : undefined;
        if (name !== undefined) findings.note({ ...specifier, file, form: 'string' }, { kind: 'file', name });
      }
    }
    const unread = [...parsed].flatMap(([file, { script }]) => (script ? [] : file));
    const usages = new Map([...findings.usages].filter(([{ file }]) => parsed.get(file)!.script));
    const hidesSystems = unread.some((file) => parsed.get(file)!.source.includes('orrery-ecs'));
    const scripts = new Map([...parsed].flatMap(([file, { script }]) => (script ? [[file, script] as const] : [])));
    return { usages, systemStarts: hidesSystems ? [''] : [...findings.systemStarts], unread, scripts };
  }

  private pass(flow: ScriptFlow): void {
    this.findings.steps = 0;
    try {
      for (const node of flow.script.program.body) this.connect(flow, node);
      flow.pass();
      readTypes(this.findings, flow);
      this.steps += this.findings.steps;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      parsed.get(flow.file)!.script = undefined;
      this.findings.grown = true;
    }
  }

  /** A function that nothing is seen to call, or a method, is still understood by its parameters' names and types. */
  private guess(name: string, following: string): PossibleValues {
    const [, type, subject] =
      /^\??\s*:\s*(World|SystemContext|ValuesOf<typeof ([^\s<>.]+)>)(?![\w$[.])/.exec(following) ?? [];
    if (subject) return this.library.valuesOf(this.project.definition(subject));
    if (type === 'SystemContext') return this.library.context();
    return type === 'World' || name === 'world' ? this.library.world() : NONE;
  }

  private connect(flow: ScriptFlow, node: AnyNode): void {
    const { file } = flow;
    const give = (name: string, values: PossibleValues) => this.findings.hold(file, `export ${name}`, values);
    const take = (source: Literal, name: Identifier | Literal) =>
      this.module(source, file).flatMap((module) => module.member?.(flow.site(name, 'import')) ?? NONE);
    const nameOf = (name: Identifier | Literal) => (name.type === 'Identifier' ? name.name : String(name.value));

    if (node.type === 'ImportDeclaration') {
      for (const each of node.specifiers) {
        if (each.type === 'ImportSpecifier') flow.bind(each.local, take(node.source, each.imported));
        else if (each.type === 'ImportNamespaceSpecifier') flow.bind(each.local, this.module(node.source, file));
        else flow.bind(each.local, this.findings.held(this.fileOf(node.source, file), 'export default'));
      }
    } else if (node.type === 'ExportNamedDeclaration') {
      const { declaration, source } = node;
      for (const { local, exported } of node.specifiers) {
        give(nameOf(exported), source ? take(source, local) : flow.variable(local as Identifier));
      }
      const patterns = declaration?.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
      for (const name of patterns.flatMap((each) => variablesOf(each?.id))) give(name.name, flow.variable(name));
    } else if (node.type === 'ExportDefaultDeclaration') give('default', flow.valuesOf(node.declaration));
    else if (node.type === 'ExportAllDeclaration') {
      if (node.exported) give(nameOf(node.exported), this.module(node.source, file));
      else this.findings.hold(file, 'passed on', this.module(node.source, file));
    }
  }

  private fileOf({ value }: Literal, from: string): string | undefined {
    const path = isRelative(String(value)) ? importPath(String(value), from) : undefined;
    return path === undefined ? undefined : importedFile(path, this.files);
  }

  private module(source: Literal, from: string): PossibleValues {
    const { findings } = this;
    if (/^orrery-ecs(\/|$)/.test(String(source.value))) return this.library.module();
    const file = this.fileOf(source, from);
    if (file === GEN_FILE) return this.project.generated();
    if (file === undefined || !parsed.get(file)?.script) return findings.unknown;
    let isInside = false;
    return findings.once('script', file, () => ({
      member: (key) => {
        const own = findings.held(file, `export ${key.text}`);
        if (own.length > 0 || isInside) return own;
        isInside = true;
        const passedOn = membersOf(findings.held(file, 'passed on'), key);
        isInside = false;
        // Any of several modules may have it, or it may be a type.
        findings.usage(key).optional = true;
        return passedOn.filter((each) => each !== findings.unknown[0]);
      },
    }));
  }
}
