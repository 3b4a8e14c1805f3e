import { LN2_HEAD, LN2_TAIL } from './exponentials.ts';
import { exponentOf, scaled, shortened } from './floats.ts';

/** How often a finite `x` above zero must be halved to lie between √½ and √2. */
export function halvingsOf(x: number): number {
  const exponent = exponentOf(x);
  return exponent + Number(scaled(x, -exponent) >= Math.SQRT2);
}

const isOrdinary = (x: number) => x > 0 && x < Infinity;

/** The logarithm, to any base, of what is not ordinary. */
const atEdge = (x: number) => (x === 0 ? -Infinity : Math.sqrt(x));

export function log(value: number): number {
  const x = +value;
  if (!isOrdinary(x)) return atEdge(x);
  const halvings = halvingsOf(x);
  const f = scaled(x, -halvings) - 1;
  if (f > 0.38 || f < -0.29) return logOfParts(halvings, f, 0);
  const s = f / (2 + f);
  return halvings * LN2_HEAD - (s * (f - seriesOf(s)) - halvings * LN2_TAIL - f);
}

export function log1p(value: number): number {
  const x = +value;
  const sum = 1 + x;
  if (sum === 1) return x;
  if (!isOrdinary(sum)) return atEdge(sum);
  const halvings = halvingsOf(sum);
  if (halvings === 0) return logOfParts(0, x, 0);
  const lost = sum >= 2 ? 1 - (sum - x) : x - (sum - 1);
  return logOfParts(halvings, scaled(sum, -halvings) - 1, halvings < 53 ? lost / sum : 0);
}

export function log2(value: number): number {
  const x = +value;
  if (!isOrdinary(x)) return atEdge(x);
  const halvings = halvingsOf(x);
  const f = scaled(x, -halvings) - 1;
  const s = f / (2 + f);
  const square = (f * f) / 2;
  const head = shortened(f - square);
  const tail = f - head - square + s * (square + seriesOf(s));
  // The two constants add up to 1 / ln 2.
  const large = head * 1.4426950407214463;
  const small = (tail + head) * 1.6751713164886512e-10 + tail * 1.4426950407214463;
  const sum = halvings + large;
  return small + (halvings - sum + large) + sum;
}

export function log10(value: number): number {
  const x = +value;
  if (!isOrdinary(x)) return atEdge(x);
  const halvings = exponentOf(x) + (x < 1 ? 1 : 0);
  // The two constants add up to log10(2).
  return halvings * 3.694239077158931e-13 + Math.LOG10E * log(scaled(x, -halvings)) + halvings * 0.30102999566361177;
}

/** halvings * ln 2 + ln(1 + f) + small */
function logOfParts(halvings: number, f: number, small: number): number {
  const s = f / (2 + f);
  const square = (f * f) / 2;
  return halvings * LN2_HEAD - (square - (s * (square + seriesOf(s)) + (halvings * LN2_TAIL + small)) - f);
}

/** ln((1 + s) / (1 - s)) / s - 2 */
function seriesOf(s: number): number {
  const z = s * s;
  const w = z * z;
  const odd = 0.6666666666666735 + w * (0.2857142874366239 + w * (0.1818357216161805 + w * 0.14798198605116586));
  const even = 0.3999999999940942 + w * (0.22222198432149784 + w * 0.15313837699209373);
  return z * odd + w * even;
}
