/** How many of the indices below `count` pass a test that holds up to some index, and not after it. */
export function partitionPoint(count: number, test: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >>> 1;
    if (test(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
