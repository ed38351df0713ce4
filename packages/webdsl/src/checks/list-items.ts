import type { Diagnostics, Element, Template } from '@modelwright/core';

/** Follows the calls from each page, and warns of a `listitem` that no list is around. */
export function checkListItems(templates: readonly Template[], diagnostics: Diagnostics): void {
  const byKey = new Map(templates.filter(({ kind }) => kind !== 'page').map((template) => [template.key, template]));
  /** Whether a template that is called outside any list shows its children outside one too. */
  const exposesChildren = new Map<string, boolean>();

  const visit = (elements: readonly Element[], page: string): boolean => elements.filter((element) => visitOne(element, page)).length > 0;
  const visitOne = (element: Element, page: string): boolean => {
    if (element.kind === 'children') return true;
    if (element.kind === 'if') return visit([...element.then, ...element.otherwise], page);
    if (element.kind === 'for') return visit(element.body, page);
    if (element.kind === 'tag') return !['ul', 'ol', 'menu'].includes(element.name) && visit(element.children, page);
    if (element.kind !== 'call') return 'children' in element && visit(element.children, page);
    const key = element.target.kind === 'value' ? '' : element.target.key;
    if (key === 'list()') return false;
    if (key === 'listitem()') diagnostics.report('webdsl/stray-listitem', element.span, { page });
    const callee = byKey.get(key);
    if (callee && !exposesChildren.has(key)) exposesChildren.set(key, false).set(key, visit(callee.body, page));
    return (exposesChildren.get(key) ?? true) && visit(element.children, page);
  };
  for (const { kind, name, body } of templates) if (kind === 'page') visit(body, name);
}
