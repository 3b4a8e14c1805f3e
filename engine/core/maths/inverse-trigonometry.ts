import { shortened } from './floats.ts';

/** What `Math.PI / 2` lacks. */
const RIGHT_TAIL = 6.123233995736766e-17;

export function atan(value: number): number {
  const x = +value;
  return Math.sign(x) * angleOfSlope(Math.abs(x));
}

export function atan2(rise: number, run: number): number {
  const y = +rise;
  const x = +run;
  const quotient = Math.abs(y / x);
  // Two zeros and two infinities have no quotient, yet each pair has an angle.
  const slope = quotient >= 0 ? quotient : Math.abs(Math.sign(x) * Math.sign(y));
  const angle = angleOfSlope(slope);
  const isBehind = (x || 1 / x) < 0 && slope < 2e18;
  return Math.sign(y || 1 / y) * (isBehind ? Math.PI - (angle - 2 * RIGHT_TAIL) : angle);
}

/** Starts from the nearest of the slopes 0, 1/2, 1, 3/2 and infinity, whose angles are known. */
function angleOfSlope(slope: number): number {
  let x = slope;
  let known = 0;
  let tail = 0;
  if (slope >= 2.4375) {
    x = -1 / slope;
    known = 1.5707963267948966;
    tail = 6.123233995736766e-17;
  } else if (slope >= 1.1875) {
    x = (slope - 1.5) / (1 + 1.5 * slope);
    known = 0.982793723247329;
    tail = 1.3903311031230998e-17;
  } else if (slope >= 0.6875) {
    x = (slope - 1) / (slope + 1);
    known = 0.7853981633974483;
    tail = 3.061616997868383e-17;
  } else if (slope >= 0.4375) {
    x = (2 * slope - 1) / (2 + slope);
    known = 0.4636476090008061;
    tail = 2.2698777452961687e-17;
  }
  const z = x * x;
  const w = z * z;
  const highOdd = 0.06661073137387531 + w * (0.049768779946159324 + w * 0.016285820115365782);
  const odd = 0.3333333333333293 + w * (0.14285714272503466 + w * (0.09090887133436507 + w * highOdd));
  const highEven = 0.0769187620504483 + w * (0.058335701337905735 + w * 0.036531572744216916);
  const even = 0.19999999999876483 + w * (0.11111110405462356 + w * highEven);
  return known - (x * (z * odd - w * even) - tail - x);
}

export function asin(value: number): number {
  const x = +value;
  const size = Math.abs(x);
  if (size < 0.5) return x + x * arcExcess(x * x);
  const z = (1 - size) / 2;
  const root = Math.sqrt(z);
  const excess = root * arcExcess(z);
  if (size >= 0.9749999046325684) return Math.sign(x) * (Math.PI / 2 - (2 * (root + excess) - RIGHT_TAIL));
  const head = shortened(root);
  const small = 2 * excess - (RIGHT_TAIL - 2 * ((z - head * head) / (root + head)));
  return Math.sign(x) * (Math.PI / 4 - (small - (Math.PI / 4 - 2 * head)));
}

export function acos(value: number): number {
  const x = +value;
  if (x === 1) return 0;
  if (Math.abs(x) < 0.5) return Math.PI / 2 - (x - (RIGHT_TAIL - x * arcExcess(x * x)));
  const z = (1 - Math.abs(x)) / 2;
  const root = Math.sqrt(z);
  const excess = root * arcExcess(z);
  if (x < 0) return Math.PI - 2 * (root + (excess - RIGHT_TAIL));
  const head = shortened(root);
  return 2 * (head + (excess + (z - head * head) / (root + head)));
}

/** asin(x) / x - 1, where `z` is the square of x and at most 1/4. */
function arcExcess(z: number): number {
  const high = -0.04005553450067941 + z * (0.0007915349942898145 + z * 3.479331075960212e-5);
  const above = 0.16666666666666666 + z * (-0.3255658186224009 + z * (0.20121253213486293 + z * high));
  const below = -2.403394911734414 + z * (2.0209457602335057 + z * (-0.6882839716054533 + z * 0.07703815055590194));
  return (z * above) / (1 + z * below);
}
