export const isModel = (path: string) => /\.(glb|gltf)$/i.test(path);
