export const isModel = (path: string) => /\.(glb|gltf)$/i.test(path);

/** The path in a model's URI. Some programs write a name such as `100%.png` as it is. */
export function unescaped(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}
