// orrery-ecs/vite: compiles a project's scripts in a game, as the editor does.
export { orrery } from './cli/vite-plugin.ts';
