import { starter } from '../../src/init/starter.ts';
import { filesIn } from './analysis.ts';

// Reads the models out of a page of the manual. docs/architecture.md gives the convention.

const extensions: Record<string, string | undefined> = {
  webdsl: 'app',
  uimodel: 'uimodel',
  blip: 'blip',
  entitymock: 'entitymock',
  bobcat: 'lang',
};
const pieces = /^<!-- (\w+)(.*?)-->$|^ *```(\w*) *([^\n]*)\n(.*?)^ *```$/gms;

type Files = Record<string, string | Buffer>;

/** A page's projects. A model's lines have the numbers that they have in the page. */
export function projectsOf(page: string) {
  const projects: Files[] = [];
  const unlabelled: number[] = [];
  let files: Files = {};
  let wrapper = '@@';
  let isChecked = true;
  const finish = () => {
    if (!isChecked) projects.push(withMain(files));
    isChecked = true;
  };

  for (const { 1: word, 2: hidden, 3: label, 4: given, 5: shown, index } of page.matchAll(pieces)) {
    const line = page.slice(0, index).split('\n').length;
    const extension = extensions[word ?? label];
    if (label === '') unlabelled.push(line);
    if (word === 'project') {
      finish();
      const start = hidden.trim();
      files = start === 'init' ? { ...starter('planner') } : start ? filesIn(start) : {};
    } else if (word === 'file') files[hidden.trim().replace(/\s.*/s, '')] = hidden.trim().replace(/^\S*\s*/, '');
    else if (extension && hidden?.includes('@@')) wrapper = hidden;
    else if (extension) {
      const name = given || `line${line}.${extension}`;
      // A file that is shown again has been changed, and what came before had to be right too.
      if (name in files) finish();
      const [before, after] = (word ? '@@' : wrapper).split('@@');
      const text = before.replaceAll('\n', ' ') + '\n'.repeat(word ? line - 1 : line) + (hidden ?? shown) + after;
      files[name] = extension === 'app' && !/^\s*(application|module) /m.test(text) ? `module line${line} ${text}` : text;
      if (!word) wrapper = '@@';
      isChecked = false;
    } else if (given) files[given] = shown;
  }
  finish();
  return { projects, unlabelled };
}

/** With the application and root page that a fragment takes for granted. */
function withMain(files: Files): Files {
  const code = Object.entries(files).flatMap(([name, text]) => (name.endsWith('.app') ? [String(text)] : []));
  const has = (pattern: RegExp) => code.some((text) => pattern.test(text));
  if (code.length === 0 || has(/^\s*application /m)) return { ...files };
  return { ...files, 'manual.app': `application manual ${has(/\bpage root\b\W*\{(?! true)/) ? '' : 'page root {}'}` };
}
