import { defaultTreeAdapter, type DefaultTreeAdapterTypes, html as standard, parseFragment, serialize } from 'parse5';
import { escapeHtml } from '../html.ts';

type Element = DefaultTreeAdapterTypes.Element;

export interface Policy {
  /** The ids that headings may have. Any other id could take over one of the page's own. */
  readonly anchors: ReadonlySet<string>;
  readonly base: string;
}

const maximumDepth = 200;
const words = (text: string): Set<string> => new Set(text.split(/\s+/));

const elements =
  words(`a abbr b blockquote br caption cite code col colgroup dd del details div dl dt em figcaption figure h1 h2 h3 h4 h5 h6
  hr i img ins kbd li mark ol p pre q s samp small span strike strong sub summary sup table tbody td tfoot th thead tr tt u ul var`);
const empty = words('br col hr img');
/** Left out with their content. Of any other unknown element the content stays. */
const withheld = words('script style iframe object noscript noembed noframes template title select textarea');
const plainAttributes = words('title alt width height colspan rowspan span start align lang dir open');

class TooDeep extends Error {}

/**
 * Reads HTML as a browser does and writes it again with every element closed; under a policy, only what is known to be harmless.
 * Gives nothing for HTML that is nested too deeply, which takes quadratic time to read.
 */
export function tidy(html: string, policy: Policy | undefined): string | undefined {
  let depth = 0;
  const treeAdapter = {
    ...defaultTreeAdapter,
    onItemPush(): void {
      if (++depth > maximumDepth) throw new TooDeep();
    },
    onItemPop(): void {
      depth--;
    },
  };
  try {
    const fragment = parseFragment(defaultTreeAdapter.createElement('div', standard.NS.HTML, []), html, { treeAdapter });
    return policy ? write(fragment.childNodes, policy) : serialize(fragment);
  } catch (error) {
    if (error instanceof TooDeep) return undefined;
    throw error;
  }
}

function write(nodes: readonly DefaultTreeAdapterTypes.ChildNode[], policy: Policy): string {
  let result = '';
  for (const node of nodes) {
    if (defaultTreeAdapter.isTextNode(node)) result += escapeHtml(node.value);
    if (!defaultTreeAdapter.isElementNode(node) || node.namespaceURI !== standard.NS.HTML || withheld.has(node.tagName)) continue;
    const content = write(node.childNodes, policy);
    if (!elements.has(node.tagName)) result += content;
    else result += `<${node.tagName}${attributes(node, policy)}>${empty.has(node.tagName) ? '' : `${content}</${node.tagName}>`}`;
  }
  return result;
}

function attributes({ tagName, attrs }: Element, policy: Policy): string {
  const kept = attrs.filter(({ name, value }) => isHarmless(tagName, name, value, policy));
  const href = kept.find(({ name }) => name === 'href')?.value;
  if (href !== undefined && leaves(href, policy.base)) kept.push({ name: 'rel', value: 'nofollow' });
  return kept.map(({ name, value }) => ` ${name}="${escapeHtml(value)}"`).join('');
}

function isHarmless(tag: string, name: string, value: string, policy: Policy): boolean {
  switch (name) {
    case 'href':
      return tag === 'a' && /^(?:https?|ftp|mailto|tel):$/.test(resolved(value)?.protocol ?? '');
    case 'src':
      return tag === 'img' && (/^https?:$/.test(resolved(value)?.protocol ?? '') || /^data:image\/(?:png|gif|jpeg|webp);/.test(value));
    case 'id':
      return /^h\d$/.test(tag) && policy.anchors.has(value);
    case 'class':
      return tag === 'code' && /^language-[\w+#-]+$/.test(value);
    case 'style':
      return /^text-align: ?(?:left|center|right);?$/.test(value);
    default:
      return plainAttributes.has(name);
  }
}

/** Stands for the page that shows the text. */
const here = 'http://page.invalid';

function resolved(address: string): URL | undefined {
  return URL.canParse(address, here) ? new URL(address, here) : undefined;
}

function leaves(address: string, base: string): boolean {
  const origin = resolved(address)?.origin;
  return origin !== here && origin !== resolved(base)?.origin;
}
