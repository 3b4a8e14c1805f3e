import { DoubleSide, FrontSide, MeshStandardMaterial } from 'three';
import type { Finish } from '../../../engine/frame/space/space-frame.ts';
import type { ReportProblem, Textures } from './textures.ts';

/** For a mesh that has no Material. */
const PLAIN = { color: 0xb8bec9, roughness: 0.6 };

/** Its colour is white, since each instance has its own. */
export function materialOf(finish: Finish | undefined): MeshStandardMaterial {
  if (!finish) return new MeshStandardMaterial(PLAIN);
  const { metalness, roughness, emission, emissionStrength, opacity, doubleSided } = finish;
  return new MeshStandardMaterial({
    metalness,
    roughness,
    emissive: emission >>> 8,
    emissiveIntensity: emissionStrength,
    opacity,
    transparent: opacity < 1,
    depthWrite: opacity >= 1,
    side: doubleSided ? DoubleSide : FrontSide,
  });
}

/**
 * Gives a material the textures that have been decoded by now. Call it for each drawing, which keeps them. `fromTop` is for
 * the mesh of a model, whose coordinates count from an image's top.
 */
export function dress(
  material: MeshStandardMaterial,
  { textures: paths, opacity }: Finish,
  textures: Textures,
  report: ReportProblem,
  fromTop = false,
): void {
  const named = { ...paths, fromTop };
  material.normalScale.y = fromTop ? -1 : 1;
  const metalRough = textures.get(named.metalRough, named, false, report);
  const maps = {
    map: textures.get(named.color, named, true, report),
    normalMap: textures.get(named.normal, named, false, report),
    emissiveMap: textures.get(named.emission, named, true, report),
    metalnessMap: metalRough,
    roughnessMap: metalRough,
  };
  if (Object.entries(maps).every(([slot, texture]) => material[slot as keyof typeof maps] === texture)) return;
  // The clear parts of an image are holes, as in a leaf.
  Object.assign(material, maps, { alphaTest: maps.map && opacity >= 1 ? 0.5 : 0, needsUpdate: true });
}
