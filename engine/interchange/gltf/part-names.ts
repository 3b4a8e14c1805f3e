// A project calls a model's parts by name and not by index, so that an export in another order changes nothing.
import type { Gltf, GltfNode } from './format.ts';

/** A repeat gets a number, and never one that makes it another's name. */
function distinct(wanted: readonly string[]): string[] {
  const taken = new Set(wanted);
  const numbers = new Map<string, number>();
  return wanted.map((name) => {
    let number = numbers.get(name) ?? 1;
    while (number > 1 && taken.has(`${name} ${number}`)) number++;
    numbers.set(name, number + 1);
    const given = number === 1 ? name : `${name} ${number}`;
    taken.add(given);
    return given;
  });
}

const namesOf = (parts: readonly { name: string }[], kind: string) =>
  distinct(parts.map(({ name }, index) => name || `${kind} ${index}`));

export const meshNamesOf = ({ meshes }: Gltf) => namesOf(meshes, 'Mesh');
export const clipNamesOf = ({ animations }: Gltf) => namesOf(animations, 'Clip');
export const nodeNamesOf = ({ nodes }: Gltf) => namesOf(nodes, 'Node');

/** For nodes that have one parent. One with no name has that of its mesh. */
export function childNamesOf({ nodes, meshes }: Gltf, siblings: readonly number[]): string[] {
  const nameOf = ({ name, mesh }: GltfNode) => name || (mesh === undefined ? '' : meshes[mesh]!.name);
  return distinct(siblings.map((index) => nameOf(nodes[index]!).replaceAll('/', '_') || `Node ${index}`));
}
