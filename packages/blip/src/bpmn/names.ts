const longestName = 48;
const spelledOut: Readonly<Record<string, string>> = {
  ...{ ä: 'ae', ö: 'oe', ü: 'ue', Ä: 'Ae', Ö: 'Oe', Ü: 'Ue', ß: 'ss' },
  ...{ æ: 'ae', Æ: 'Ae', ø: 'o', Ø: 'O', ł: 'l', Ł: 'L', œ: 'oe', Œ: 'Oe' },
};

/** Makes names that BLIP and WebDSL both accept, each only once. */
export class Names {
  readonly #uses = new Map<string, number>();

  /** From the first of `texts` that has letters in it. */
  take(...texts: (string | undefined)[]): string {
    const wanted = texts.map((text) => pascalCase(text ?? '')).find(Boolean) ?? 'Step';
    let name = wanted;
    for (let count = this.#uses.get(wanted) ?? 1; this.#uses.has(name);) {
      name = `${wanted}${++count}`;
      this.#uses.set(wanted, count);
    }
    this.#uses.set(name, 1);
    return name;
  }
}

export function lowerFirst(name: string): string {
  return name.charAt(0).toLowerCase() + name.slice(1);
}

/** An id as a `.blip` must spell it. */
export function spell(id: string): string {
  return /^[A-Za-z_À-ɏ][\w.À-ɏ-]*$/.test(id) ? id : JSON.stringify(id);
}

function pascalCase(text: string): string {
  const plain = text
    .normalize('NFC')
    .replace(/\P{ASCII}/gu, (letter) => spelledOut[letter] ?? letter)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '');
  let name = '';
  for (const word of plain.replace(/^[^A-Za-z]+/, '').match(/[A-Za-z\d]+/g) ?? []) {
    if (name && name.length + word.length > longestName) break;
    name += word.charAt(0).toUpperCase() + word.slice(1);
  }
  return name;
}
