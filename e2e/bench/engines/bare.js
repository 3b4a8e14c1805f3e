import { byLetter, DT, LETTERS, MILLION, SIMPLE, sum, SWAPS } from '../cases.js';

const filled = (length, value) => new Float32Array(length).fill(value);

function double(values) {
  for (let i = 0; i < values.length; i++) values[i] *= 2;
}

function doubling(columns) {
  return { run: () => columns.forEach(double), checksum: () => sum(columns.map(sum)) };
}

export const packed = () => doubling(LETTERS.slice(0, 5).map(() => filled(1000, 1)));
export const fragmented = () => doubling([filled(2600, 1), filled(100, 1)]);

export function simple() {
  const tables = SIMPLE.kinds.map((kind) => byLetter(kind, (letter) => filled(1000, SIMPLE.values[letter])));
  const pairs = SWAPS.flatMap(([a, b]) =>
    tables.filter((table) => table[a] && table[b]).map((table) => [table[a], table[b]]),
  );
  return {
    run() {
      for (const [a, b] of pairs) {
        for (let i = 0; i < a.length; i++) {
          const kept = a[i];
          a[i] = b[i];
          b[i] = kept;
        }
      }
    },
    checksum: () => sum(tables.map(({ A, C = [] }) => sum(A) + sum(C))),
  };
}

export function move() {
  const [x, y, vx, vy] = [0, 0, 1, 2].map((value) => filled(MILLION, value));
  return {
    run() {
      for (let i = 0; i < MILLION; i++) {
        x[i] += vx[i] * DT;
        y[i] += vy[i] * DT;
      }
    },
    checksum: () => sum(x) + sum(y),
  };
}

/** A free list, and a mark for each live entity. */
export function cycle() {
  const alive = new Uint8Array(1000);
  const values = filled(1000, 0);
  const made = new Uint32Array(1000);
  const free = [...alive.keys()];
  let seen = 0;
  return {
    run() {
      for (let i = 0; i < 1000; i++) {
        made[i] = free.pop();
        alive[made[i]] = values[made[i]] = 1;
      }
      seen += 1000 - free.length;
      for (const entity of made) alive[entity] = free.push(entity) & 0;
    },
    checksum: () => seen + sum(alive),
  };
}

export function tag() {
  const tags = new Uint8Array(1000);
  let seen = 0;
  return {
    run() {
      for (let i = 0; i < 1000; i++) seen += tags[i] |= 1;
      for (let i = 0; i < 1000; i++) tags[i] &= ~1;
    },
    checksum: () => seen + sum(tags),
  };
}

export function spawn() {
  let columns;
  return {
    run() {
      columns = [0, 0, 0, 0].map(() => new Float32Array(100_000));
      for (let i = 0; i < 100_000; i++) {
        columns[0][i] = 1;
        columns[2][i] = 2;
      }
    },
    checksum: () => sum(columns.map(sum)),
  };
}
