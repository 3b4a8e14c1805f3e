import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { ProjectDocument } from '../../project/document.ts';
import { renameConfig } from '../../project/edits/configs.ts';
import { renameDeclared } from '../../project/edits/definitions.ts';
import { renameEntity } from '../../project/edits/entities.ts';
import { renameField } from '../../project/edits/fields.ts';
import { setAt, without } from '../../project/edits/paths.ts';
import { resolveRecipe } from '../../project/inheritance.ts';
import { importing } from '../import.fixture.ts';
import { bodiesIn } from './follow-renames.ts';
import { FIELDS, FORMATS, type TestFormat, type Thing, type Values } from './formats.fixture.ts';
import type { Side } from './three-way.ts';

const NAMES = ['Orc', 'Orc', '', 'Bat', 'Imp', 'Rat'];
const name = fc.constantFrom(...NAMES);
const value = fc.integer({ min: 1, max: 4 });
const row = fc.record({ name, life: value, speed: value, armor: value });
const edit = fc.record({
  kind: fc.constantFrom(
    ...(['set', 'set', 'set', 'add', 'remove', 'sort', 'retitle'] as const),
    ...(['tune', 'tune', 'tune', 'tag', 'delete', 'rename', 'renameTrait', 'renameField'] as const),
  ),
  at: fc.nat(20),
  field: fc.constantFrom(...FIELDS),
  value,
  row,
});
type Edit = typeof edit extends fc.Arbitrary<infer T> ? T : never;
const round = fc.record({ edits: fc.array(edit, { maxLength: 6 }), winner: fc.constantFrom<Side>('file', 'project') });

/** What the project should hold of one thing. */
interface Held extends Values {
  tagged: boolean;
  /** Its name in the project, once it has one. */
  label?: string;
}

/** A file and a project that are edited in turn, beside a naive model that knows each thing by its id. */
class Workshop {
  document: ProjectDocument = { orrery: 1, traits: { Boss: {} } };
  files: ReadonlyMap<string, string | Uint8Array> = new Map();
  private things: Thing[] = [];
  private imported = new Map<number, Thing>();
  private readonly held = new Map<number, Held>();
  private trait = 'Foes';
  private readonly fields = { life: 'life', speed: 'speed', armor: 'armor' };
  private count = 0;

  constructor(private readonly format: TestFormat) {}

  add(given: Omit<Thing, 'id'>): void {
    this.things.push({ ...given, id: ++this.count });
  }

  edit({ kind, at, field, value, row }: Edit): void {
    const index = at % this.things.length;
    if (kind === 'set') this.things[index] = { ...this.things[index]!, [field]: value };
    else if (kind === 'add') this.add({ ...row, name: this.freshName(row.name) });
    else if (kind === 'remove') this.things = this.things.filter((_, other) => other !== index || index === 0);
    else if (kind === 'sort') this.things = this.things.toSorted((a, b) => a[field] - b[field] || b.id - a.id);
    else if (kind === 'retitle') this.retitle(index, row.name);
    else if (kind === 'renameTrait') {
      this.document = renameDeclared(this.document, { kind: 'trait', name: this.trait }, `Trait${++this.count}`);
      this.trait = `Trait${this.count}`;
    } else if (kind === 'renameField') {
      const address = { definition: { kind: 'trait', name: this.trait }, path: [this.fields[field]] } as const;
      this.fields[field] = `field${++this.count}`;
      this.document = renameField(this.document, address, this.fields[field]);
    } else this.editHeld({ kind, at, field, value, row });
  }

  /** A row that comes as its only namesake goes would be that row under a new number, so new names are new. */
  private freshName(name: string): string {
    return name && `${name} ${'I'.repeat(this.count)}`;
  }

  private retitle(index: number, name: string): void {
    if (this.format.section === 'configs') this.things[index] = { ...this.things[index]!, name: this.freshName(name) };
  }

  private editHeld({ kind, at, field, value }: Edit): void {
    const [id, held] = [...this.held][at % this.held.size] ?? [];
    if (!held) return;
    const { document } = this;
    const label = held.label!;
    const isConfig = this.format.section === 'configs';
    const path = isConfig ? ['configs', label] : ['entities', document.entities!.findIndex(({ id }) => id === label)];
    if (kind === 'tune') {
      held[field] = value;
      this.document = setAt(document, [...path, 'traits', this.trait, this.fields[field]], value);
    } else if (kind === 'tag') {
      held.tagged = true;
      this.document = setAt(document, [...path, 'traits', 'Boss'], {});
    } else if (kind === 'rename') {
      held.label = `mine${++this.count}`;
      this.document = (isConfig ? renameConfig : renameEntity)(document, label, held.label);
    } else if (this.held.size > 1) {
      this.held.delete(id!);
      this.document = isConfig
        ? { ...document, configs: without(document.configs!, label) }
        : { ...document, entities: document.entities!.filter(({ id }) => id !== label) };
    }
  }

  /** Imports the file, and checks the project against the model. */
  bring(winner: Side): void {
    const file = { [`foes.${this.format.extension}`]: this.format.write(this.things) };
    const choose = (_: string, kind: string) => (kind === 'conflict' ? winner : undefined);
    const result = importing(file, this.document, { files: this.files, choose });
    this.document = result.document;
    this.files = result.held;
    const conflicts = this.mergeModel(winner);
    const found = this.found();
    for (const [id, held] of this.held) held.label ??= found.get(id)?.label;
    expect(found).toEqual(this.held);
    const asked = result.report.choices.filter(({ kind, place }) => kind === 'conflict' && place !== '');
    expect(asked).toHaveLength(conflicts);
    expect(Object.keys(this.document.traits![this.trait]!.fields!)).toEqual(
      expect.arrayContaining(Object.values(this.fields)),
    );

    const again = importing(file, this.document, { files: this.files });
    expect(again.document).toBe(this.document);
    expect(again.report.choices.filter(({ kind }) => kind !== 'kept')).toEqual([]);
  }

  /** Gives the number of values that both sides changed. */
  private mergeModel(winner: Side): number {
    let conflicts = 0;
    for (const thing of this.things) {
      const { id, life, speed, armor } = thing;
      const was = this.imported.get(id);
      const held = this.held.get(id);
      const changed = FIELDS.filter((field) => was?.[field] !== thing[field]);
      const isChanged = changed.length > 0 || was?.name !== thing.name;
      if (!was || (!held && isChanged && winner === 'file')) this.held.set(id, { life, speed, armor, tagged: false });
      if (!was || !held) continue;
      for (const field of changed) {
        const isConflict = held[field] !== was[field] && held[field] !== thing[field];
        if (isConflict) conflicts++;
        if (!isConflict || winner === 'file') held[field] = thing[field];
      }
    }
    const before = this.imported;
    this.imported = new Map(this.things.map((thing) => [thing.id, thing]));
    for (const [id, was] of before) {
      const held = this.held.get(id);
      if (!held || this.imported.has(id)) continue;
      const isTuned = held.tagged || FIELDS.some((field) => held[field] !== was[field]);
      if (!isTuned || winner === 'file') this.held.delete(id);
    }
    return conflicts;
  }

  private found(): Map<number, Held> {
    const found = new Map<number, Held>();
    for (const [label, body] of bodiesIn(this.document, this.format.section)) {
      const { traits } = resolveRecipe(this.document, body);
      const values = traits.get(this.trait) as Record<string, number> | undefined;
      if (!values || values.id! >= OTHER) continue;
      expect(found.has(values.id!)).toBe(false);
      const [life, speed, armor] = FIELDS.map((field) => values[this.fields[field]]!);
      found.set(values.id!, { life, speed, armor, tagged: traits.has('Boss'), label });
    }
    return found;
  }
}

/** The first id of the things in another file. */
const OTHER = 500;
const CASES = FORMATS.map((format) => [format.extension, format] as const);
const RUNS = { seed: 6, numRuns: Number(process.env.ORRERY_PROPERTY_RUNS ?? 120) };

test.each(CASES)('importing a .%s file again is a three-way merge', (_, format) => {
  const rounds = fc.array(round, { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(fc.array(row, { minLength: 2, maxLength: 5 }), rounds, (rows, rounds) => {
      const workshop = new Workshop(format);
      for (const given of rows) workshop.add(given);
      workshop.bring('file');
      for (const { edits, winner } of rounds) {
        for (const edit of edits) workshop.edit(edit);
        workshop.bring(winner);
      }
    }),
    RUNS,
  );
});

test.each(CASES)('no import of a .%s file alters what another file brought', (_, format) => {
  const version = fc.record({
    isFirst: fc.boolean(),
    rows: fc.array(row, { minLength: 1, maxLength: 3 }),
    size: fc.constantFrom(16, 32),
  });
  fc.assert(
    fc.property(fc.array(version, { minLength: 2, maxLength: 5 }), (versions) => {
      let document: ProjectDocument = { orrery: 1 };
      const brought = new Map<boolean, Map<string, unknown>>();
      for (const { isFirst, rows, size } of versions) {
        const things = rows.map((row, index) => ({ ...row, id: index + (isFirst ? 1 : OTHER) }));
        const file = `${isFirst ? 'hall' : 'yard'}.${format.extension}`;
        document = importing({ [file]: format.write(things, size + Number(isFirst)) }, document).document;
        for (const side of [isFirst, !isFirst]) {
          const now = new Map<string, unknown>();
          for (const [label, body] of bodiesIn(document, format.section)) {
            const { traits } = resolveRecipe(document, body);
            const own = [...traits].filter(([, { id }]) => typeof id === 'number' && id < OTHER === side);
            if (own.length > 0) now.set(label, format.section === 'configs' ? own : traits);
          }
          if (side === isFirst) expect(now.size).toBeGreaterThanOrEqual(things.length);
          else expect(now).toEqual(brought.get(side) ?? new Map());
          brought.set(side, now);
        }
      }
    }),
    RUNS,
  );
});
