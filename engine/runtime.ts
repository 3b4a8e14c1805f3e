// orrery-ecs/runtime: what the Vite plug-in's output imports. It is not for programs, and changes with the plug-in.
export { bundledRuntime } from './compile/bundled-runtime.ts';
