// The fields of the built-ins that say how an entity is drawn.
import type { Fields } from './field.ts';

const CUT = {
  x: { type: 'i32', min: 0, doc: 'Where the cut begins, in pixels of the image.' },
  y: { type: 'i32', min: 0 },
  width: { type: 'i32', min: 0, doc: "0 reaches to the image's edge." },
  height: { type: 'i32', min: 0 },
} as const satisfies Fields;

export const SPRITE_FIELDS = {
  ...CUT,
  pivotX: { type: 'f32', default: 0.5, step: 0.05, doc: 'The point at the Transform: 0 is the left, and 1 the right.' },
  pivotY: { type: 'f32', default: 0.5, step: 0.05, doc: '0 is the top, and 1 the bottom.' },
  flipX: { type: 'bool', doc: 'Mirrors the picture where it stands.' },
  flipY: 'bool',
  crisp: { type: 'bool', default: true, doc: 'Keeps pixels square.' },
  repeat: { type: 'bool', doc: "Tiles the cut over the Appearance's size, at one unit to a pixel." },
} as const satisfies Fields;

const FRAME = {
  ...CUT,
  seconds: { type: 'f64', default: 0.1, min: 0 },
  trim: {
    type: 'struct',
    fields: { left: 'i32', top: 'i32', right: 'i32', bottom: 'i32' },
    doc: 'Empty pixels around the cut that the sheet leaves out.',
  },
  image: { type: 'string', doc: 'In place of Appearance.sprite.' },
} as const satisfies Fields;

const CLIP = {
  name: 'string',
  loop: { type: 'bool', default: true, doc: 'Otherwise it stays on its last frame.' },
  frames: { type: 'list', of: { type: 'struct', fields: FRAME } },
} as const satisfies Fields;

export const CLIPS_FIELDS = { list: { type: 'list', of: { type: 'struct', fields: CLIP } } } as const satisfies Fields;

export const ANIMATION_FIELDS = {
  clip: { type: 'string', doc: "A clip's name. With none, the Sprite's own cut is drawn." },
  start: { type: 'f64', doc: 'When its first frame began, as world.time.' },
  speed: { type: 'f32', default: 1, min: 0, step: 0.1 },
} as const satisfies Fields;

export const TEXT_FIELDS = {
  value: { type: 'string', doc: "{Score.value} shows a field of a resource, or of one of this entity's traits." },
  size: { type: 'f32', default: 16, min: 0 },
  color: 'color',
  anchor: {
    type: 'enum',
    values: [
      'world',
      'top-left',
      'top',
      'top-right',
      'left',
      'center',
      'right',
      'bottom-left',
      'bottom',
      'bottom-right',
    ],
    doc: 'Any but world fixes the entity to the screen, and its Transform counts from there.',
  },
  align: {
    type: 'enum',
    values: ['auto', 'left', 'center', 'right'],
    doc: 'Which side of the text is at the Transform. auto follows the anchor.',
  },
  verticalAlign: { type: 'enum', values: ['auto', 'top', 'center', 'bottom'] },
  width: { type: 'f32', min: 0, doc: 'Lines wrap at this width. 0 never wraps.' },
  font: { type: 'string', doc: "A font family on the player's machine, such as monospace." },
  bold: 'bool',
  italic: 'bool',
  underline: 'bool',
  strikeout: 'bool',
  layer: { type: 'i32', doc: 'For an entity that has no Appearance.' },
} as const satisfies Fields;

export const SHAPE_FIELDS = {
  kind: {
    type: 'enum',
    values: ['polygon', 'line', 'ellipse', 'capsule', 'rectangle'],
    doc: "A polygon or a line has points, and the others have the Appearance's size.",
  },
  points: { type: 'list', of: { type: 'struct', fields: { x: 'f32', y: 'f32' } }, doc: 'Relative to the entity.' },
  fill: { type: 'f32', default: 1, min: 0, max: 1, step: 0.05, doc: 'How opaque the inside is.' },
  stroke: { type: 'f32', min: 0, doc: 'The width of the outline, or of the line.' },
  strokeColor: {
    type: 'color',
    default: '#00000000',
    doc: "While it is transparent, the Appearance's colour is used.",
  },
  shadow: { type: 'bool', doc: 'Sets the outline off from what lies behind it.' },
} as const satisfies Fields;

export const CAMERA_FIELDS = {
  width: { type: 'f32', default: 640, min: 1 },
  height: { type: 'f32', default: 360, min: 1 },
  background: { type: 'color', default: '#101319' },
  follow: { type: 'entity', doc: 'While it lives, the view is centred on it instead.' },
  bounds: {
    type: 'struct',
    fields: { left: 'f32', top: 'f32', right: 'f32', bottom: 'f32' },
    doc: 'The view keeps within these, along each axis on which they have a length.',
  },
  active: { type: 'bool', default: true, doc: 'The first active camera is the one in use.' },
} as const satisfies Fields;
