import { applyParent, determinantOf, matrixOf, ORIGIN_3D, poseOfMatrix } from '../../core/space/matrix.ts';
import type { SpacePlace } from '../placements.ts';
import { poseChanges } from '../pose-changes.ts';

export function worldMatrixOf({ local = ORIGIN_3D, frame }: SpacePlace): Float64Array {
  const matrix = matrixOf(local);
  applyParent(matrix, 0, Float64Array.from(frame), 0);
  return matrix;
}

/** What a Transform3D needs to stand where it does under a parent with another matrix. A flattened parent allows nothing. */
export function changesUnder(
  place: SpacePlace,
  frame: ArrayLike<number> = matrixOf(ORIGIN_3D),
): Record<string, number> {
  if (!place.local || determinantOf(frame) === 0) return {};
  const matrix = worldMatrixOf(place);
  applyParent(matrix, 0, inverseOf(frame), 0);
  return poseChanges(place.local, poseOfMatrix(matrix, place.local), 4);
}

function inverseOf(matrix: ArrayLike<number>): Float64Array {
  const inverse = matrixOf(ORIGIN_3D);
  const determinant = determinantOf(matrix);
  const at = (row: number, column: number) => matrix[(column % 3) * 4 + (row % 3)]!;
  for (let row = 0; row < 3; row++) {
    for (let column = 0; column < 3; column++) {
      const cofactor =
        at(column + 1, row + 1) * at(column + 2, row + 2) - at(column + 1, row + 2) * at(column + 2, row + 1);
      inverse[column * 4 + row] = cofactor / determinant;
      inverse[12 + row]! -= (cofactor / determinant) * matrix[12 + column]!;
    }
  }
  return inverse;
}
