import { workbook } from '../table/workbook.fixture.ts';

export const FIELDS = ['life', 'speed', 'armor'] as const;
export type Values = Record<(typeof FIELDS)[number], number>;

/** A row of a table, or an object of a map. */
export interface Thing extends Values {
  readonly id: number;
  readonly name: string;
}

export interface TestFormat {
  readonly extension: string;
  readonly section: 'configs' | 'entities';
  /** A file whose things have the trait `Foes`, if the file is called foes. `size` is that of each object. */
  write(things: readonly Thing[], size?: number): unknown;
}

const COLUMNS = ['name', 'id', ...FIELDS] as const;
const rowsOf = (things: readonly Thing[]) => [COLUMNS, ...things.map((thing) => COLUMNS.map((key) => thing[key]))];
const NUMBERS = ['id', ...FIELDS] as const;

const uuidOf = (id: number) => `${String(id).padStart(8, '0')}-66b0-11ec-9cd7-c721746049b9`;

export function tiledMap(things: readonly Thing[], size = 16): string {
  const objects = things.map((thing) => {
    const properties = NUMBERS.map((key) => `<property name="${key}" type="int" value="${thing[key]}"/>`);
    const box = `x="${thing.id * 50}" y="0" width="${size}" height="${size}"`;
    return `<object id="${thing.id}" name="${thing.name}" type="Foes" ${box}><properties>${properties.join('')}</properties></object>`;
  });
  return `<map tilewidth="16" tileheight="16"><objectgroup name="things">${objects.join('')}</objectgroup></map>`;
}

export function ldtkProject(things: readonly Thing[], size = 16): object {
  const box = { width: size, height: size };
  const fieldDefs = NUMBERS.map((identifier) => ({ identifier, __type: 'Int' }));
  const entityInstances = things.map((thing) => ({
    ...box,
    __identifier: 'Foes',
    iid: uuidOf(thing.id),
    px: [thing.id * 50, 0],
    fieldInstances: NUMBERS.map((key) => ({ __identifier: key, __value: thing[key] })),
  }));
  const level = { identifier: 'Cave', iid: uuidOf(size * 1000), worldX: 0, worldY: 0, pxWid: 20, pxHei: 10 };
  return {
    worldLayout: 'Free',
    defs: { enums: [], entities: [{ ...box, identifier: 'Foes', pivotX: 0, pivotY: 0, color: '#FF8800', fieldDefs }] },
    levels: [{ ...level, layerInstances: [{ __identifier: 'Things', __type: 'Entities', entityInstances }] }],
  };
}

export const FORMATS: readonly TestFormat[] = [
  { extension: 'csv', section: 'configs', write: (things) => rowsOf(things).join('\n') },
  { extension: 'xlsx', section: 'configs', write: (things) => workbook({ Sheet1: rowsOf(things) }) },
  { extension: 'tmx', section: 'entities', write: tiledMap },
  { extension: 'ldtk', section: 'entities', write: ldtkProject },
];
