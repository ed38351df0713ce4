import { figure, median } from './rounds.js';

export { figure };

export function cells({ work, against = '', ratios, atLeast, atMost, figures = '', skipped, failure }) {
  if (skipped || failure) return [work, against, skipped ?? failure, '', '', skipped ? 'skipped' : '**failed**'];
  if (!ratios) return [work, against, figures, '', '', ''];
  const middle = median(ratios);
  const spread = ratios.length > 1 ? ` (${figure(Math.min(...ratios))}–${figure(Math.max(...ratios))})` : '';
  const target = atLeast !== undefined ? `≥ ${atLeast}×` : atMost !== undefined ? `≤ ${atMost}×` : '';
  const met = middle >= (atLeast ?? -Infinity) && middle <= (atMost ?? Infinity);
  return [work, against, figures, `${figure(middle)}×${spread}`, target, target && (met ? 'met' : '**missed**')];
}

export function markdownTable(rows) {
  const head = ['suite', 'work', 'against', 'ours; theirs', 'ratio (range)', 'target', 'result'];
  const lines = [head, head.map(() => '---'), ...rows.map((row) => [row.suite, ...cells(row)])];
  return lines.map((line) => `| ${line.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`).join('\n');
}
