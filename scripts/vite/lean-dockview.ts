import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Plugin, parseAst } from 'vite';
import { ROOT } from '../places.js';

/** What Dockview can do and the editor never asks for, by the methods through which each starts. */
const LEFT_OUT = {
  'floating groups': ['addFloatingGroup', 'mountFloatingWindow', 'deserializeNestedGridview'],
  'pop-out windows': ['addPopoutGroup'],
  'edge groups': ['addEdgeGroup', 'deserializeEdgeGroups'],
  'tab groups': [
    'createTabGroup',
    'restoreTabGroups',
    'moveTabGroupToGroup',
    'commitGroupMove',
    '_ensureChipForGroup',
    '_positionChipForGroup',
    '_handleChipDragStart',
    '_handleChipDrop',
    '_makeGroupDragAnimState',
    '_resolveInsertionAgainstTabGroups',
  ],
  'panels that are always rendered': ['attach'],
};
/** These run in any dock, and have nothing to do in one with no tab groups. */
const IDLE = ['_updateTabGroupClasses'];
/** Dockview does without any of these that is not in its list of modules. */
const UNUSED_MODULES = ['FloatingGroupModule', 'PopoutWindowModule', 'TabGroupChipsModule', 'ContextMenuModule'];
/** Lines that only check how Dockview is used, which it still does under `vite dev`. */
const FOR_DEVELOPERS = /^\s*(validateOptionModules\(options, |if \(options\.debug\) ).*;$/gm;

interface Method {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

/** Takes out of Dockview what the editor cannot reach. A bundler drops whole classes only, and keeps all their methods. */
export function leanDockview(): Plugin {
  return {
    name: 'lean-dockview',
    apply: 'build',
    transform: {
      filter: { id: /dockview-(core|react)\/dist\/package\/main\.esm\.mjs$/ },
      handler: (code, id) =>
        id.includes('dockview-react')
          ? withoutOtherViews(code)
          : withoutUnnamedMethods(withoutFeatures(withoutModules(code)), callers()),
    },
  };
}

/** Lets the bundler drop the split, grid and pane views, which only their own definitions use. */
function withoutOtherViews(code: string): string {
  return code.replace(/^\w+React\.displayName = .*/gm, '').replace(/(?<=^const \w+React = )/gm, '/* @__PURE__ */ ');
}

function withoutModules(code: string): string {
  const droppable = code
    .replace(/(?<=^const \w+Module = )(?=defineModule)/gm, '/* @__PURE__ */ ')
    .replace(FOR_DEVELOPERS, '')
    .replace(/^Overlay\.MINIMUM_.*/gm, '');
  return droppable.replace(/(?<=const AllModules = \[)[^\]]*/, (list) =>
    wordsIn(list)
      .filter((module) => !UNUSED_MODULES.includes(module))
      .join(),
  );
}

/** The methods stay, and throw, so that a feature which is asked for after all says what it lacks. */
function withoutFeatures(code: string): string {
  const bodies = new Map(IDLE.map((name) => [name, '']));
  for (const [feature, names] of Object.entries(LEFT_OUT))
    for (const name of names) bodies.set(name, `throw Error('The build leaves out ${feature}.');`);
  const found = methodsIn(code).filter(({ name }) => bodies.has(name));
  const lost = [...bodies.keys()].find((wanted) => !found.some(({ name }) => name === wanted));
  if (lost) throw new Error(`Dockview no longer has a method ${lost}. Mend the list in scripts/vite/lean-dockview.ts.`);
  return replace(code, found, ({ name }) => `${name}() { ${bodies.get(name)} }`);
}

/** Keeps each method whose name stands in the callers, outside all methods, or in a method that is kept. */
function withoutUnnamedMethods(code: string, callers: string): string {
  const methods = methodsIn(code);
  const outside = replace(code, methods, () => '').replace(/^export \{.*/m, '');
  const named = new Set([...wordsIn(callers), ...wordsIn(outside)]);
  for (const word of named) {
    for (const { start, end } of methods.filter(({ name }) => name === word))
      for (const other of wordsIn(code.slice(start, end))) named.add(other);
  }
  const unnamed = methods.filter(({ name }) => !named.has(name));
  return replace(code, unnamed, () => '');
}

/** All the code that holds Dockview's objects. */
function callers(): string {
  const shell = join(ROOT, 'app/shell');
  const sources = readdirSync(shell, { recursive: true, encoding: 'utf8' }).filter((path) => /\.tsx?$/.test(path));
  const binding = join(ROOT, 'node_modules/dockview-react/dist/package/main.esm.mjs');
  return [binding, ...sources.map((path) => join(shell, path))].map((path) => readFileSync(path, 'utf8')).join('\n');
}

/** Those of the classes at the top level, in order, with getters and setters. */
function methodsIn(code: string): Method[] {
  return parseAst(code)
    .body.flatMap((node) => (node.type === 'VariableDeclaration' ? node.declarations : []))
    .flatMap(({ init }) => (init?.type === 'ClassExpression' ? init.body.body : []))
    .flatMap((member) =>
      member.type === 'MethodDefinition' && member.kind !== 'constructor' && member.key.type === 'Identifier'
        ? { name: member.key.name, start: member.start, end: member.end }
        : [],
    );
}

function replace(code: string, methods: readonly Method[], by: (method: Method) => string): string {
  return methods.reduceRight((text, method) => text.slice(0, method.start) + by(method) + text.slice(method.end), code);
}

/** Outside documentation comments. */
function wordsIn(code: string): string[] {
  return code.replace(/^\s*\/\*\*[^]*?\*\//gm, '').match(/[\w$]+/g) ?? [];
}
