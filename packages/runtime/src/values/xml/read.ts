import { DOMParser, type Node, ParseError } from '@xmldom/xmldom';
import { ValueError } from '../value-error.ts';
import { XMLDocument } from './nodes.ts';

interface XPath {
  parse(path: string): { select(options: { node: Node; allowAnyNamespaceForNoPrefix: boolean }): Node[] };
}

export async function read(source: string): Promise<XMLDocument> {
  // The cast hides the package's own types, which would declare the browser's globals everywhere.
  const { default: xpath } = (await import('xpath' as string)) as { default: XPath };
  let problem: string | undefined;
  const onError = (_level: string, message: string): void => {
    if (message.includes('replacement character')) return;
    problem ??= message;
    throw new ValueError(message);
  };
  try {
    const document = new DOMParser({ onError }).parseFromString(source, 'text/xml');
    return new XMLDocument(document, (path, node) => xpath.parse(path).select({ node, allowAnyNamespaceForNoPrefix: true }));
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const line: unknown = error.locator?.lineNumber;
    throw new ValueError(`This is not well-formed XML${line ? ` (line ${line})` : ''}: ${problem ?? error.message}`, { cause: error });
  }
}
