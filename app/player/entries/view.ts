// `orrery-ecs/view`: draws a world on a canvas in your own page, and feeds it Input.
export { view } from '../view.ts';
export type { View } from '../view.ts';
