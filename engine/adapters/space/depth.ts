/**
 * Whether positions with these values of z need three dimensions. Many flat games have a z, and give all the same. A
 * position with no z gives NaN.
 */
export function showsDepth(depths: readonly number[]): boolean {
  const known = depths.filter((z) => !Number.isNaN(z));
  return known.length === 1 ? known[0] !== 0 : known.some((z) => z !== known[0]);
}
