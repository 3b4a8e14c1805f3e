// `orrery-ecs/view/3d`: what `view` needs for three dimensions. It imports three.js.
import type { Space } from '../view.ts';
import { spaceScreenOf } from '../world-space-screen.ts';

export const space: Space = { dimensions: 3, screenOf: spaceScreenOf };
