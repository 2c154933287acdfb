/** Visits the first `count` positions as stretches of neighbours, each of which can be copied at once. */
export function forEachStretch(
  positions: ArrayLike<number>,
  count: number,
  visit: (index: number, position: number, length: number) => void,
): void {
  for (let start = 0, end = 1; start < count; start = end++) {
    while (end < count && positions[end] === positions[end - 1] + 1) end++;
    visit(start, positions[start], end - start);
  }
}
