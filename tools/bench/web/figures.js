import { figure, medianOf } from '../support/rounds.js';

/** The medians of several rounds of load. */
export function loadFigures(rounds) {
  const [rate, p99, cpu] = ['rate', 'p99', 'cpu'].map((key) => medianOf(rounds, key));
  return `${figure(rate)}/s, p99 ${figure(p99)} ms${Number.isNaN(cpu) ? '' : `, ${figure(cpu)} µs CPU`}`;
}
