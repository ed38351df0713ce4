import { closest, type Diagnostics } from '@modelwright/core';
import { placeOf } from '../bpmn/describe.ts';
import type { ProcessDeclaration, Word } from '../syntax/declarations.ts';

const directions = ['down', 'left', 'right', 'up'].flatMap((name) => ['', '-bold', '-dir', '-open', '-thin'].map((style) => name + style));
const icons = new Set([
  ...directions,
  ...`arrow-cw attach attention back bell block calendar camera cancel cancel-1 cancel-circle chart chart-pie clock cog comment cw doc
    download edit exchange export eye flag folder forward heart heart-empty help help-circle home home-1 info info-circle link location
    lock lock-open minus minus-circle mobile monitor music ok pencil plus plus-circle reply resize-full resize-small retweet search-1
    star star-empty start start-empty tag th th-list trash upload upload-cloud user user-add users vcard`.split(/\s+/),
]);

export function isIcon(name: string): boolean {
  return icons.has(name);
}

/** An application knows a process by its name alone, so there packages do not keep two apart. */
export function checkNames(processes: readonly ProcessDeclaration[], inApplication: boolean, diagnostics: Diagnostics): void {
  const unique = <Named extends { name: Word }>(what: string, all: readonly Named[], prefix?: (named: Named) => string): void => {
    const seen = new Map<string, Word>();
    for (const named of all) {
      const { text, span } = named.name;
      const key = `${prefix?.(named) ?? ''} ${text}`;
      const first = seen.get(key);
      if (first) diagnostics.report('blip/duplicate-name', span, { what, name: text, first: placeOf(first.span) });
      else seen.set(key, named.name);
    }
  };
  unique('process', processes, (process) => (inApplication ? '' : process.package));
  for (const { steps, icon } of processes) {
    unique('step', steps);
    for (const { cases } of steps) unique('case', cases);
    if (icon && !isIcon(icon.text))
      diagnostics.report('blip/unknown-icon', icon.span, { name: icon.text, suggestion: closest(icon.text, icons) });
  }
}
