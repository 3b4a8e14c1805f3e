import { Appearance } from '../../engine/core/built-ins.ts';

const SHAPES = Appearance.fields.shape.values;

export const CIRCLE = SHAPES.indexOf('circle');
export const RECTANGLE = SHAPES.indexOf('rectangle');
export const TRIANGLE = SHAPES.indexOf('triangle');

/** A marker keeps this radius in CSS pixels at any zoom. */
export const MARKER_RADIUS = 5;
