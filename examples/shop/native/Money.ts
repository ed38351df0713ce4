export class Money {
  readonly #format: Intl.NumberFormat;

  constructor(currency: string) {
    this.#format = new Intl.NumberFormat('en-IE', { style: 'currency', currency });
  }

  format(amount: number | null): string {
    return amount === null ? '' : this.#format.format(amount);
  }
}
