import fc from 'fast-check';
import { type DefaultTreeAdapterTypes, parseFragment } from 'parse5';
import { expect, test } from 'vitest';
import { wikiText } from '../../src/values/index.ts';

test.each([
  ['# Tea\r\n\r\n*hot* < 3', '<h1>Tea</h1>\n<p><em>hot</em> &lt; 3</p>\n'],
  ['<h2></h2>', '<h2></h2>\n'],
  ['<div><b>open', '<div><b>open\n</b></div>'],
  ['</div></td>out', 'out\n'],
  ['see https://example.org or notes.md', '<p>see <a href="https://example.org" rel="nofollow">https://example.org</a> or notes.md</p>\n'],
  ['[[recipe(green tea, 2)|Brew]] [[root]]', '<p><a href="/app/recipe/green%20tea/2">Brew</a> <a href="/app/">root</a></p>\n'],
  ['`[[page(x)]]`', '<p><code>[[page(x)]]</code></p>\n'],
  ['```js\n<b>\n```', '<pre><code class="language-js">&lt;b&gt;\n</code></pre>\n'],
  ['<p id="menu" onclick="x()" style="position:fixed">a<script>b()</script><font>c</font></p>', '<p>ac</p>\n'],
  ['<p><a href=" java&#9;script:x()">a</a><img src="x" onerror="y()"><svg><a>b</a></svg></p>', '<p><a>a</a><img src="x"></p>\n'],
])('%j', async (source, html) => {
  expect(await wikiText.render(source, { base: '/app/' })).toBe(html);
});

test('trusted text keeps its HTML, with the elements closed', async () => {
  expect(await wikiText.render('<div onclick="x()"><a href="https://example.org">a', { trusted: true })).toBe(
    '<div onclick="x()"><a href="https://example.org">a\n</a></div>',
  );
});

test('hard wraps keep line breaks', async () => {
  expect([await wikiText.render('a\nb'), await wikiText.render('a\nb', { hardWraps: true })]).toEqual([
    '<p>a\nb</p>\n',
    '<p>a<br>\nb</p>\n',
  ]);
});

test('a table of contents links to the headings of its levels', async () => {
  const links = async (marker: string) =>
    (await wikiText.render(`${marker}\n# Top\n## A *b*\n### Deep\n## A b`)).match(/(?<=href="#)[^"]+/g);
  expect(await links('[TOC]')).toEqual(['a-b', 'deep', 'a-b-1']);
  expect(await links('[TOC levels=1]')).toEqual(['top']);
  expect(await links('[TOC levels=1,3-4]')).toEqual(['top', 'deep']);
  expect(await wikiText.render('[TOC]\n## Één')).toContain('<h2 id="één">');
});

test('HTML nested too deeply is shown as text', async () => {
  expect(await wikiText.render('<div>'.repeat(50_000))).toMatch(/^<pre>&lt;div&gt;/);
});

test('no mix of markup leaves anything that runs', async () => {
  const pieces = [
    '<script>',
    '</script>',
    '<svg>',
    '<math>',
    '<style>',
    '<noscript>',
    '<table>',
    '<a href="',
    '<img src=x ',
    'onerror=f() ',
  ];
  const more = [
    'javascript:f()',
    '">',
    '>',
    '<!--',
    '-->',
    '[a](',
    ')',
    '\n\n',
    '`',
    '<p title="',
    '</p>',
    '<form>',
    '[[p(',
    ')]]',
    '<xmp>',
  ];
  const runs = (node: DefaultTreeAdapterTypes.Node): boolean =>
    ['script', 'style', 'svg', 'math', 'form'].includes(node.nodeName) ||
    ('attrs' in node &&
      node.attrs.some(({ name, value }) => name.startsWith('on') || (name !== 'title' && /^\s*javascript:/.test(value)))) ||
    ('childNodes' in node && node.childNodes.some(runs));
  await fc.assert(
    fc.asyncProperty(
      fc.string({ unit: fc.constantFrom(...pieces, ...more) }),
      async (text) => !runs(parseFragment(await wikiText.render(text))),
    ),
    { seed: 7, numRuns: 1000 },
  );
});
