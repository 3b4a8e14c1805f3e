import fc from 'fast-check';
import { Euler, Matrix4, Quaternion, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { applyParent, matrixOf, ORIGIN_3D, poseOfMatrix } from './matrix.ts';

const place = fc.integer({ min: -99, max: 99 });
const angle = fc.oneof(
  fc.constantFrom(0, Math.PI / 2, -Math.PI / 2, Math.PI),
  fc.integer({ min: -900, max: 900 }).map((n) => n / 100),
);
const scale = fc.constantFrom(1, 2, 0.5, -1, -3);
const poses = fc.record({
  x: place,
  y: place,
  z: place,
  rotationX: angle,
  rotationY: angle,
  rotationZ: angle,
  scaleX: scale,
  scaleY: scale,
  scaleZ: scale,
});

const threeOf = (pose) =>
  new Matrix4().compose(
    new Vector3(pose.x, pose.y, pose.z),
    new Quaternion().setFromEuler(new Euler(pose.rotationX, pose.rotationY, pose.rotationZ, 'YXZ')),
    new Vector3(pose.scaleX, pose.scaleY, pose.scaleZ),
  );
const closeTo = (numbers) => [...numbers].map((number) => expect.closeTo(number, 5));

test("a child's matrix in the world is the one that three.js gives", () => {
  const agrees = (parent, child) => {
    const matrix = matrixOf(child);
    applyParent(matrix, 0, matrixOf(parent), 0);
    expect([...matrix]).toEqual(closeTo(threeOf(parent).multiply(threeOf(child)).elements));
  };
  fc.assert(fc.property(poses, poses, agrees), { seed: 1 });
});

test('a matrix gives a pose that gives that matrix, and the very pose if it is near', () => {
  const returns = (pose, other) => {
    const matrix = matrixOf(pose);
    expect([...matrixOf(poseOfMatrix(matrix, other))]).toEqual(closeTo(matrix));
    expect(Object.values(poseOfMatrix(matrix, pose))).toEqual(closeTo(Object.values(pose)));
  };
  fc.assert(fc.property(poses, poses, returns), { seed: 1, numRuns: 300 });
});

test('angles do not jump over two whole turns about any axis', () => {
  for (const field of ['rotationX', 'rotationY', 'rotationZ']) {
    let pose = ORIGIN_3D;
    for (let degrees = 0; degrees <= 720; degrees += 5)
      pose = poseOfMatrix(matrixOf({ ...ORIGIN_3D, [field]: (degrees * Math.PI) / 180 }), pose);
    expect(Object.values(pose)).toEqual(closeTo(Object.values({ ...ORIGIN_3D, [field]: 4 * Math.PI })));
  }
});

test('what is flattened along one axis keeps its turn', () => {
  const keeps = (pose, other, axis) => {
    const matrix = matrixOf({ ...pose, [axis]: 0 });
    expect([...matrixOf(poseOfMatrix(matrix, other))]).toEqual(closeTo(matrix));
  };
  fc.assert(fc.property(poses, poses, fc.constantFrom('scaleX', 'scaleY', 'scaleZ'), keeps), { seed: 1, numRuns: 300 });
  const line = { ...ORIGIN_3D, scaleX: 0, scaleZ: 0 };
  expect(poseOfMatrix(matrixOf(line))).toEqual(line);
});
