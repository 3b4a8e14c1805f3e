import { transform } from 'sucrase';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { libraryDeclarations } from '../../../scripts/declarations.js';
import * as library from '../../index.ts';
import { generateModule } from './gen.ts';
import { parseProject } from '../text/parse.ts';

const MODULE = generateModule(
  parseProject(String.raw`{
    "orrery": 1,
    "flags": ["orrery", "find", "NaN"],
    "traits": {
      "Größe": {
        "doc": "Ends */ early\n@internal",
        "fields": {
          "a b\"": { "type": "f64", "doc": "*/", "note": "unknown" },
          "big": "i64",
          "tint": "color",
          "mood": { "type": "enum", "values": ["calm", "angry"] },
          "loot": { "type": "list", "of": { "type": "struct", "fields": { "odds": "f32" } } }
        }
      },
      "Team": { "fields": { "side": "u8" }, "shared": true, "debug": "side {side}" },
      "trait": {},
      "Hunts": { "relation": { "onTargetDespawn": "despawn" } }
    },
    "resources": { "Score": { "fields": { "best": { "type": "entity", "default": "hero" } } } },
    "events": { "Hit": { "fields": { "damage": "i32" } } },
    "configs": {
      "Base": { "traits": { "trait": {}, "Größe": { "a b\"": "NaN", "big": "9007199254740993" } }, "flags": { "NaN": true } },
      "Hunter": { "traits": { "Hunts": { "target": "hero" }, "Team": { "side": 2 } }, "flags": { "find": false } },
      "__proto__": { "extends": ["Base"], "traits": { "trait": null, "Größe": { "tint": "#ff8800" } } }
    },
    "entities": [{ "id": "hero" }]
  }`),
);

test("its configs spawn the project's values, whatever the names", () => {
  const gen: Record<string, never> = {};
  new Function('require', 'exports', transform(MODULE, { transforms: ['imports'] }).code)(() => library, gen);
  const world = new library.World();
  const configs = new Map(Object.entries<library.Config>(gen.configs!));
  const entity = world.spawn(configs.get('__proto__')!);
  const values = { 'a b"': NaN, big: 9007199254740993n, tint: 0xff8800ff, mood: 'calm', loot: [] };
  expect(world.get(entity, gen['Größe']!)).toEqual(values);
  expect([world.has(entity, gen.NaN!), world.has(entity, gen.trait!)]).toEqual([true, false]);
  expect(gen.Transform).toBe(library.Transform);

  const hunter = world.spawn(gen.find!, configs.get('Hunter')!);
  expect(world.debug(hunter)).toMatchObject({ flags: [], traits: { Team: 'side 2' } });
  expect(MODULE).toContain('(find_) => [Hunts({ target: find_("hero") })]');
});

test("it gives scripts the project's types, against the declarations that the package ships", () => {
  const script = `import { World } from 'orrery-ecs';
    import { configs, Größe, Hunts, Score, Transform } from './orrery.gen';
    const world = new World();
    const entity = world.spawn(configs.Base, Transform({ x: 1 }), Hunts({ target: world.get(Score).best }));
    export const odds: number | undefined = world.get(entity, Größe)?.loot[0]?.odds;
    Größe({ mood: 'glad' });`;
  const files = new Map([
    ['/script.ts', script],
    ['/orrery.gen.ts', MODULE],
    ...Object.entries(libraryDeclarations().files).map(([path, text]) => [`/library/${path}`, text] as const),
  ]);
  const options = {
    strict: true,
    types: [],
    lib: ['lib.es2023.d.ts'],
    paths: { 'orrery-ecs': ['/library/index.d.ts'] },
  };
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => files.get(path) ?? ts.sys.readFile(path);
  host.fileExists = (path) => files.has(path) || ts.sys.fileExists(path);
  host.directoryExists = undefined;

  const errors = ts.getPreEmitDiagnostics(ts.createProgram(['/script.ts'], options, host));
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([
    expect.stringContaining(`Type '"glad"' is not assignable`),
  ]);
});
