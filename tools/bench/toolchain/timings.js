import { medianOf, ratios } from '../support/rounds.js';
import { figure } from '../support/table.js';

export const timeText = (results) => `${figure(medianOf(results, 'wall'))} ms (CPU ${figure(medianOf(results, 'cpu'))})`;

/** A row's ratios of elapsed time. `ours` and `theirs` hold `{ wall, cpu }` for each round. */
export const compared = (ours, theirs) => ({ ratios: ratios(ours, theirs, 'wall'), figures: `${timeText(ours)}; ${timeText(theirs)}` });
