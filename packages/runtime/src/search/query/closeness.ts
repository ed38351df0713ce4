/** Insertions, deletions, replacements and swaps of neighbours. Past `most`, it gives any larger number. */
export function editDistance(a: string, b: string, most = Infinity): number {
  if (Math.abs(a.length - b.length) > most) return most + 1;
  let earlier: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? (earlier[j - 2] ?? Infinity) + 1 : Infinity;
      row.push(Math.min((last[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1, (last[j - 1] ?? 0) + Number(a[i - 1] !== b[j - 1]), swap));
    }
    [earlier, last] = [last, row];
  }
  return last[b.length] ?? 0;
}

/** `*` is any run of characters and `?` any one. Unlike a regular expression, no pattern makes this slow. */
export function fitsPattern(pattern: string, text: string): boolean {
  let [p, t, star, resume] = [0, 0, -1, 0];
  while (t < text.length) {
    if (pattern[p] === '*') [star, resume] = [p++, t];
    else if (pattern[p] === '?' || pattern[p] === text[t]) [p, t] = [p + 1, t + 1];
    else if (star >= 0) [p, t] = [star + 1, ++resume];
    else return false;
  }
  return /^\**$/.test(pattern.slice(p));
}

/** Whether `words` has all of `phrase`, each word at most `slop` places from where the others would have it. */
export function hasNear(words: readonly string[], phrase: readonly string[], slop: number): boolean {
  const starts = phrase.map((wanted, offset) => words.flatMap((word, at) => (word === wanted ? [at - offset] : [])));
  return starts.flat().some((first) => {
    const used = new Set<number>();
    return starts.every((own, offset) => {
      const start = own.find((each) => each >= first && each <= first + slop && !used.has(each + offset));
      return start !== undefined && used.add(start + offset);
    });
  });
}
