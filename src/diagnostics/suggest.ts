/** A "did you mean" note for a misspelt name, if one of the candidates is close enough. */
export function didYouMean(
  name: string,
  candidates: Iterable<string>,
  mostSlips = Math.floor(name.length / 3),
): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.min(3, mostSlips) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= bestDistance) continue;
    const distance = editDistance(name, candidate);
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best && `did you mean ${best}?`;
}

/** The edit distance, in which swapping two adjacent characters counts as one edit. */
function editDistance(a: string, b: string): number {
  let before: number[] = [];
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const replaced = a[i] === b[j - 1] && a[i - 1] === b[j] ? before[j - 1] + 1 : row[j] + 1;
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, a[i] === b[j] ? row[j] : replaced));
    }
    [before, row] = [row, next];
  }
  return row[b.length];
}
