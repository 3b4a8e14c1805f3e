// The library exports all that this file names. So the table is the default export, which `export *` leaves out.
import { type Definition, event, type Flag, relation, resource, trait } from './definitions.ts';
import {
  ANIMATION_FIELDS,
  CAMERA_FIELDS,
  CLIPS_FIELDS,
  SHAPE_FIELDS,
  SPRITE_FIELDS,
  TEXT_FIELDS,
} from './drawn-fields.ts';
import { CAMERA_3D_FIELDS, LIGHT_FIELDS, MATERIAL_FIELDS, MESH_FIELDS, TRANSFORM_3D_FIELDS } from './space-fields.ts';
import { PLAY_SOUND_FIELDS, SOUND_FIELDS } from './sound-fields.ts';

interface About {
  /** Shown in the editor and in `orrery.gen`. */
  readonly doc: string;
  /** Of its colour in the editor, in degrees. Without one it is grey. */
  readonly hue?: number;
  /** No project may take its name. That was settled with the format, so every other built-in gives way to a project. */
  readonly reserved?: true;
}

const rows = new Map<string, About & { readonly definition: Definition }>();

/** What a project has without defining it, by name. */
export default rows as ReadonlyMap<string, About & { readonly definition: Definition }>;

function builtIn<D extends Definition>(definition: D, about: About): D {
  rows.set(definition.name, { ...about, definition });
  return definition;
}

/** Where an entity is, relative to its parent. y points down, and rotation is clockwise in radians. */
export const Transform = builtIn(
  trait('Transform', {
    x: 'f32',
    y: 'f32',
    rotation: 'f32',
    scaleX: { type: 'f32', default: 1 },
    scaleY: { type: 'f32', default: 1 },
  }),
  {
    doc: 'Where an entity is, relative to its parent. y points down, and rotation is clockwise.',
    hue: 250,
    reserved: true,
  },
);

/** How the editor's viewport draws an entity. */
export const Appearance = builtIn(
  trait('Appearance', {
    shape: { type: 'enum', values: ['circle', 'rectangle', 'triangle'] },
    color: 'color',
    width: { type: 'f32', default: 16 },
    height: { type: 'f32', default: 16 },
    sprite: 'string',
    layer: 'i32',
  }),
  {
    doc: 'How the viewport draws an entity. A triangle points along x, and higher layers are drawn on top.',
    hue: 330,
    reserved: true,
  },
);

/** A grid of cells, whose origin is where the entity stands. Of an Appearance, only the colour and the layer count. */
export const TileLayer = builtIn(
  trait('TileLayer', {
    asset: { type: 'string', doc: 'The path of its tile map, which ends in .tiles.json.' },
    changes: {
      type: 'string',
      doc: 'The cells that differ from the tile map. world.tiles.set and painting write this.',
    },
  }),
  {
    doc: 'A grid of cells, which scripts reach through world.tiles. Appearance gives its tint and its layer.',
    hue: 108,
  },
);

/** A label for people to read. */
export const Name = builtIn(trait('Name', { value: 'string' }), {
  doc: 'A label for people to read.',
  hue: 95,
  reserved: true,
});

/** Makes an entity the child of another. Children despawn with their parent, and no entity is its own ancestor. */
export const ChildOf = builtIn(relation('ChildOf', {}, { onTargetDespawn: 'despawn' }), {
  doc: 'Makes an entity the child of another. Children despawn with their parent.',
  hue: 165,
  reserved: true,
});

/** Cuts an entity's picture from `Appearance.sprite`, and says where it is held. */
export const Sprite = builtIn(trait('Sprite', SPRITE_FIELDS), {
  doc: 'Cuts a picture from Appearance.sprite, and says where it is held.',
  hue: 0,
});

/** The clips that an `Animation` can play. Entities with the same clips share one copy. */
export const Clips = builtIn(trait('Clips', CLIPS_FIELDS, { shared: true }), {
  doc: 'The clips that an Animation can play.',
  hue: 36,
});

/** Plays one of the entity's `Clips` on the world's clock, with no system. */
export const Animation = builtIn(trait('Animation', ANIMATION_FIELDS), {
  doc: "Plays one of the entity's Clips on the world's clock.",
  hue: 72,
});

/** Words in the world, or fixed to the screen. */
export const Text = builtIn(trait('Text', TEXT_FIELDS), {
  doc: 'Words in the world, or fixed to the screen.',
  hue: 216,
});

/** Draws an entity as a polygon, a line, an ellipse, a capsule or a rectangle, in its Appearance's colour and layer. */
export const Shape = builtIn(trait('Shape', SHAPE_FIELDS), {
  doc: "A polygon, a line, an ellipse, a capsule or a rectangle, in the Appearance's colour and layer.",
  hue: 288,
});

/** The game's view. It is centred on the entity, at the largest scale at which `width` by `height` fit. */
export const Camera = builtIn(trait('Camera', CAMERA_FIELDS), {
  doc: "The game's view: centred here, at the largest scale at which width by height fit.",
  hue: 144,
});

/** Where an entity is in three dimensions, relative to its parent. y points up, -z ahead, and rotations are in radians. */
export const Transform3D = builtIn(trait('Transform3D', TRANSFORM_3D_FIELDS), {
  doc: 'Where an entity is in three dimensions, relative to its parent. y points up, and -z ahead.',
  hue: 252,
});

/** The shape of an entity that has a `Transform3D`. Entities with equal ones share one copy. */
export const Mesh = builtIn(trait('Mesh', MESH_FIELDS, { shared: true }), {
  doc: 'The shape of an entity in three dimensions.',
  hue: 324,
});

/** The surface of a `Mesh`. Entities with equal ones share one copy. */
export const Material = builtIn(trait('Material', MATERIAL_FIELDS, { shared: true }), {
  doc: 'The surface of a Mesh.',
  hue: 180,
});

/** Lets a model's skins, and the clip that the entity's `Animation` names, pose the descendants that have a `ModelNode`. */
export const Model = builtIn(
  trait('Model', { asset: { type: 'string', doc: 'The path of a .glb or .gltf file.' } }, { shared: true }),
  { doc: "Lets a model's skins, and the clip that the Animation names, pose the descendants that have a ModelNode." },
);

/** Which node an entity stands for, in the model of the nearest ancestor that has a `Model`. */
export const ModelNode = builtIn(trait('ModelNode', { name: 'string' }, { shared: true }), {
  doc: 'Which node an entity stands for, in the Model above it.',
});

/** Lights a world in three dimensions. A world that has none is lit by a default. */
export const Light = builtIn(trait('Light', LIGHT_FIELDS), {
  doc: 'Lights a world in three dimensions. A world that has none is lit by a default.',
});

/** The game's view in three dimensions. It looks along the entity's -z. */
export const Camera3D = builtIn(trait('Camera3D', CAMERA_3D_FIELDS), {
  doc: "The game's view in three dimensions. It looks along the entity's -z.",
});

/** Plays from when an entity gets it until it loses it, as music or an engine does. */
export const Sound = builtIn(trait('Sound', SOUND_FIELDS), {
  doc: 'Plays from when the entity gets it until it loses it, as music or an engine does.',
});

/** Plays a sound once, to its end. */
export const PlaySound = builtIn(event('PlaySound', PLAY_SOUND_FIELDS), { doc: 'Plays a sound once, to its end.' });

/** The keyboard and the pointer. The editor's viewport sets it before each tick, and a game sets it itself. */
export const Input = builtIn(
  resource('Input', {
    held: {
      type: 'list',
      of: 'string',
      doc: 'Keys that are down, by their place on the keyboard, such as KeyW, Space and ArrowLeft. Pointer is the main button.',
    },
    pressed: { type: 'list', of: 'string', doc: 'Keys that went down since the tick before, however briefly.' },
    x: { type: 'f32', doc: 'Where in the world the pointer last was.' },
    y: 'f32',
  }),
  { doc: 'The keyboard and the pointer. While the world plays, the viewport sets this before each tick.' },
);

/** Spawn an entity with this flag and only boot systems see it, until `world.boot`. */
export const Halted: Flag = { kind: 'flag', name: 'Halted', system: true };
