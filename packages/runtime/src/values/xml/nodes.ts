import type { Element, Node } from '@xmldom/xmldom';
import { must } from '../nulls.ts';
import { quoted, ValueError } from '../value-error.ts';

type Search = (path: string, from: Node) => Node[];

export class XMLNode {
  private readonly node: Node;
  private readonly search: Search;

  constructor(node: Node, search: Search) {
    this.node = node;
    this.search = search;
  }

  /** All descendants with this name, or every one for `*`. */
  getElementsByTagName(name: string | null): XMLNode[] {
    const wanted = must(name);
    const found: Node[] = [];
    const waiting = childElements(this.node).reverse();
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      if (wanted === '*' || node.nodeName === wanted) found.push(node);
      for (const child of childElements(node).reverse()) waiting.push(child);
    }
    return this.wrap(found);
  }

  getElementsByXPath(path: string | null): XMLNode[] {
    const expression = must(path);
    try {
      return this.wrap(this.search(expression, this.node));
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      throw new ValueError(`The XPath ${quoted(expression)} failed: ${reason}`, { cause: error });
    }
  }

  getChildren(): XMLNode[] {
    return this.wrap(childElements(this.node));
  }

  getAttributes(): XMLNode[] {
    const { node } = this;
    return this.wrap(node.nodeType === node.ELEMENT_NODE ? Array.from((node as Element).attributes) : []);
  }

  /** Replaces an element's content, or an attribute's value, with text. */
  setValue(value: string | null): void {
    this.node.textContent = must(value);
  }

  getNodeName(): string {
    return this.node.nodeName;
  }

  /** The text in this node, or in its first descendant with the given name. */
  getVal(name?: string | null): string | null {
    if (name !== undefined) return this.getElementsByTagName(name)[0]?.getVal() ?? null;
    const { node } = this;
    return node.nodeType === node.DOCUMENT_NODE ? this.getVal('*') : (node.nodeValue ?? node.textContent);
  }

  getAttrVal(name: string | null): string | null {
    const { node } = this;
    return 'getAttribute' in node && typeof node.getAttribute === 'function' ? node.getAttribute(must(name)) : null;
  }

  toString(): string {
    return this.node.toString();
  }

  private wrap(nodes: readonly Node[]): XMLNode[] {
    return nodes.map((node) => new XMLNode(node, this.search));
  }
}

export class XMLDocument extends XMLNode {}

function childElements(node: Node): Node[] {
  return Array.from(node.childNodes ?? []).filter((child) => child.nodeType === child.ELEMENT_NODE);
}
