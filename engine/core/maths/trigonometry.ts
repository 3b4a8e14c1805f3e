import { shortened } from './floats.ts';
import { quarterTurns, rest } from './quarter-turns.ts';

/**
 * The sine and the cosine of the latest angle, their negatives, and that angle. The two are mostly wanted together, and
 * numbers that pass through here need no allocation where V8 does not inline a call.
 */
const latest = new Float64Array([0, 1, -0, -1, 0]);

export function sin(angle: number): number {
  const x = +angle;
  return x === 0 ? x : valueAt(x, 0);
}

export function cos(angle: number): number {
  const x = +angle;
  return x === 0 ? 1 : valueAt(x, 1);
}

function valueAt(angle: number, index: number): number {
  if (angle !== latest[4]) {
    latest[4] = angle;
    updateLatest();
  }
  return latest[index]!;
}

function updateLatest(): void {
  const turns = quarterTurns(latest[4]!);
  const x = rest[0]!;
  const tail = rest[1]!;
  const z = x * x;
  const cube = z * x;
  const highOdd = 2.7557313707070068e-6 + z * (-2.5050760253406863e-8 + z * 1.58969099521155e-10);
  const odd = 0.00833333333332249 + z * (-0.0001984126982985795 + z * highOdd);
  const sine =
    tail === 0
      ? x + cube * (z * odd - 0.16666666666666632)
      : x - (z * (tail / 2 - cube * odd) - tail + cube * 0.16666666666666632);
  const highEven =
    2.480158728947673e-5 + z * (-2.7557314351390663e-7 + z * (2.087572321298175e-9 + z * -1.1359647557788195e-11));
  const even = z * (0.0416666666666666 + z * (-0.001388888888887411 + z * highEven));
  // Taking the same short number from 1 and from z / 2 is exact, and leaves less to round.
  const shift = z > 0.6103515625 ? 0.28125 : Number(z >= 0.09) * Math.fround(Math.abs(x) / 4);
  const cosine = 1 - shift - (z / 2 - shift - (z * even - x * tail));
  latest[-turns & 3] = sine;
  latest[(1 - turns) & 3] = cosine;
  latest[(2 - turns) & 3] = -sine;
  latest[(3 - turns) & 3] = -cosine;
}

export function tan(angle: number): number {
  const given = +angle;
  if (given === 0) return given;
  const flip = 1 - 2 * (quarterTurns(given) & 1);
  const head = rest[0]!;
  const tail = rest[1]!;
  if (Math.abs(head) >= 0.6743354797363281) {
    // The series is slow here, so it is given the distance to π/4.
    const sign = Math.sign(head);
    const x = Math.PI / 4 - sign * head + (3.061616997868383e-17 - sign * tail);
    const excess = tangentExcess(x, 0);
    const tangent = x + excess;
    return sign * (flip - 2 * (x - ((tangent * tangent) / (tangent + flip) - excess)));
  }
  const excess = tangentExcess(head, tail);
  const tangent = head + excess;
  if (flip > 0) return tangent;
  const short = shortened(tangent);
  const inverse = -1 / tangent;
  const guess = shortened(inverse);
  return guess + inverse * (1 + guess * short + guess * (excess - (short - head)));
}

/** tan(x + tail) - x */
function tangentExcess(x: number, tail: number): number {
  const z = x * x;
  const w = z * z;
  const cube = z * x;
  const highOdd = 0.0005880412408202641 + w * (7.817944429395571e-5 + w * -1.8558637485527546e-5);
  const odd = 0.13333333333320124 + w * (0.021869488294859542 + w * (0.0035920791075913124 + w * highOdd));
  const highEven = 0.0002464631348184699 + w * (7.140724913826082e-5 + w * 2.590730518636337e-5);
  const even = 0.05396825397622605 + w * (0.0088632398235993 + w * (0.0014562094543252903 + w * highEven));
  return tail + z * (cube * (odd + z * even) + tail) + 0.3333333333333341 * cube;
}
