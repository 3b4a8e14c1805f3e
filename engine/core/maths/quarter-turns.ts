import { exponentOf, productError, scaled, sumError } from './floats.ts';

/** The angle that `quarterTurns` left over, from -π/4 to π/4, as a number and what that lacks. */
export const rest = new Float64Array(2);

/** The fraction 2/π in hexadecimal, as far as the largest number needs it. */
const TWO_OVER_PI =
  'a2f9836e4e441529fc2757d1f534ddc0db6295993c439041fe5163abdebbc561b7246e3a424dd2e006492eea09d1921cfe1deb' +
  '1cb129a73ee88235f52ebb4484e99c7026b45f7e413991d639835339f49c845f8bbdf9283b1ff897ffde05980fef2f118b5a0a' +
  '6d1f6d367ecf27cb09b74f463f669e5fea2d7527bac7ebe5f17b3d0739f78a5292ea6bfb5fb11f8d5d0856033046fc7b6babf0';
const BASE = 0x1000000;
const DIGITS = TWO_OVER_PI.match(/.{6}/g)!.map((digit) => parseInt(digit, 16));

/**
 * Takes the nearest multiple of π/2 from an angle, and leaves the remainder in `rest`. Only the last two bits of the
 * count are sure. π/2 is taken in parts of 33 bits, whose multiples are exact (Cody and Waite).
 */
export function quarterTurns(angle: number): number {
  const size = Math.abs(angle);
  const turns = Math.floor(angle * 0.6366197723675814 + 0.5);
  const near = angle - turns * 1.5707963267341256;
  const excess = turns * 6.077100506506192e-11;
  const head = near - excess;
  rest[0] = head;
  rest[1] = near - head - excess;
  if (size < 1647099 && Math.abs(head) * 65536 >= size) return turns | 0;
  return size < 1647099 ? closeTurns(near, turns) : manyTurns(angle);
}

/** Close to a multiple of π/2 the leading bits cancel, so more parts of π/2 count. */
function closeTurns(near: number, turns: number): number {
  const second = turns * -6.077100506303966e-11;
  const third = turns * -2.0222662487111665e-21;
  const error = sumError(near, second) + sumError(near + second, third);
  setRest(near + second + third, error - turns * 8.4784276603689e-32);
  return turns | 0;
}

/** Long multiplication by 2/π, without the digits that only make whole turns (Payne and Hanek). */
function manyTurns(angle: number): number {
  if (!Number.isFinite(angle)) {
    setRest(NaN, NaN);
    return 0;
  }
  const place = Math.floor(exponentOf(Math.abs(angle)) / 24);
  let carry = 0;
  let head = 0;
  let tail = 0;
  for (let column = 8; ; column--) {
    let sum = carry;
    let left = scaled(angle, -24 * place);
    for (let at = place + column - 1; left && at >= 0; at--) {
      const digit = Math.trunc(left);
      sum += digit * DIGITS[at]!;
      left = (left - digit) * BASE;
    }
    if (column === 0) {
      setRest(
        head * (Math.PI / 2),
        productError(head, Math.PI / 2) + head * 6.123233995736766e-17 + tail * (Math.PI / 2),
      );
      return sum & 3;
    }
    carry = Math.round(sum / BASE);
    const digit = sum - carry * BASE;
    tail = (tail + sumError(digit, head)) / BASE;
    head = (digit + head) / BASE;
  }
}

function setRest(head: number, tail: number): void {
  rest[0] = head + tail;
  rest[1] = sumError(head, tail);
}
