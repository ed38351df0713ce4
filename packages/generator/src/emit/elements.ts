import type { Element, ElementOf, Expression, Span } from '@modelwright/core';
import { contains } from '../analysis/walk.ts';
import { arrow, block, objectLiteral, quote, type Code } from '../code/text.ts';
import { actionCall, actionDeclaration } from './actions.ts';
import { attributeCode, attributeSet } from './attributes.ts';
import { ajaxTemplate, invoke, templateCall } from './calls.ts';
import { interpolation } from './conversions.ts';
import { argumentList, conditionCode, expression, pageCall, thunk } from './expressions.ts';
import { asTag, isPlainLink, outputText } from './inlining.ts';
import { loopParts } from './loops.ts';
import type { Scope } from './scope.ts';
import { declaration, statements } from './statements.ts';
import { endsInString, escapeHtml, fixedAttributes, isVoid } from './tags.ts';
import { templateMembers } from './templates.ts';
import { defaultValue, tupleType, valueType } from './types.ts';
import { showView } from './views.ts';

/** Markup that is known now joins up with its neighbours. */
type Piece = { readonly markup: string; readonly span: Span } | string;

const submitTemplates = { button: 'submit', link: 'submitlink', download: 'downloadlink', image: 'outputimage' };

export function elements(scope: Scope, body: readonly Element[]): string[] {
  return lines(scope, pieces(scope, body));
}

function lines(scope: Scope, all: readonly Piece[]): string[] {
  const joined: Piece[] = [];
  for (const piece of all) {
    const last = joined.at(-1);
    if (typeof piece === 'object' && typeof last === 'object') joined[joined.length - 1] = { ...last, markup: last.markup + piece.markup };
    else joined.push(piece);
  }
  return joined.map((piece) => (typeof piece === 'string' ? piece : `${scope.at(piece.span)}view.markup(${quote(piece.markup)});`));
}

function pieces(scope: Scope, body: readonly Element[]): Piece[] {
  let script = '';
  return body.flatMap((node): Piece[] => {
    const { span } = node;
    if (node.kind === 'markup') script += node.markup;
    if (node.kind === 'markup') return [{ markup: node.markup, span }];
    if (node.kind === 'text' && escapeHtml(node.text) === node.text) return [{ markup: node.text, span }];
    if (node.kind === 'tag') return tag(scope, node);
    const inlined = node.kind === 'call' && asTag(scope, node);
    if (inlined) return tag(scope, inlined);
    return [scope.at(span) + (node.kind === 'embedded' ? embedded(scope, node, endsInString(script)) : element(scope, node))];
  });
}

/** An element that meets a null is left out, and the page goes on. */
function droppable(code: string, safe = false): string {
  if (safe) return code;
  return code.includes('\n')
    ? `try ${block([code])} catch (error) { view.drop(error); }`
    : `try { ${code} } catch (error) { view.drop(error); }`;
}

/** Unlike other elements, these leave a null that they meet to the element around them. */
const runsCode = (body: unknown): boolean => contains(body, ({ kind }) => kind === 'var' || kind === 'code');

const show = ({ text, safe }: Code): string => droppable(`await ${text};`, safe);

function element(scope: Scope, node: Exclude<Element, { kind: 'markup' | 'tag' | 'embedded' }>): string {
  switch (node.kind) {
    case 'text':
      return `view.text(${quote(node.text)});`;
    case 'call': {
      const output = outputText(scope, node);
      return output ? droppable(`view.text(${output.text});`, output.safe) : show(templateCall(scope, node));
    }
    case 'children':
      return `await view.children(${scope.site()});`;
    case 'if': {
      const test = conditionCode(scope, node.condition);
      const otherwise = node.otherwise.length > 0 ? () => ` else ${block(elements(scope, node.otherwise))}` : () => '';
      return droppable(
        `if (${test.text}) ${block(elements(scope, node.then))}${otherwise()}`,
        test.safe && !runsCode([node.then, node.otherwise]),
      );
    }
    case 'for':
      return loop(scope, node);
    case 'var':
      return node.perRequest ? requestVariable(scope, node) : declaration(scope, node.variable, node.value);
    case 'code':
      return phase(scope, node);
    case 'validate':
      return show(
        invoke(
          scope,
          scope.runtime('html.check'),
          { text: `${thunk(scope, node.condition)}, ${thunk(scope, node.message)}`, safe: true },
          [],
          [],
        ),
      );
    case 'action':
      return actionDeclaration(scope, node.action).join('\n');
    case 'define':
      return `view.define<${tupleType(
        scope,
        node.template.parameters.map(({ type }) => type),
      )}>(${objectLiteral(templateMembers(scope, node.template))});`;
    case 'navigate':
      return navigate(scope, node);
    case 'submit':
      return show(
        invoke(
          scope,
          scope.runtime(`html.${submitTemplates[node.style]}`),
          { text: actionCall(scope, node.call), safe: true },
          node.attributes,
          node.children,
        ),
      );
    case 'placeholder':
      return placeholder(scope, node);
    case 'view':
      return showView(scope, node);
    case 'derived':
      return derived(scope, node);
  }
}

function navigate(scope: Scope, node: ElementOf<'navigate'>): string {
  const { target, style, attributes, children, span } = node;
  if (target.kind === 'url' && isPlainLink(scope, node)) {
    const opened = `await ${scope.runtime('html.openLink')}(view, ${pageCall(scope, target)})`;
    return droppable(`if (${opened}) ${block(lines(scope, [...pieces(scope, children), { markup: '</a>', span }]))}`);
  }
  const where = target.kind === 'url' ? { text: `${scope.runtime('html.link')}(${pageCall(scope, target)})` } : expression(scope, target);
  return show(invoke(scope, scope.runtime(style === 'link' ? 'html.navigate' : 'html.navigatebutton'), where, attributes, children));
}

function tag(scope: Scope, node: ElementOf<'tag'>): Piece[] {
  const { name, attributes, children, span } = node;
  const fixed = fixedAttributes(attributes);
  const rest = (): Piece[] => (isVoid(node) ? [] : [...pieces(scope, children), { markup: `</${name}>`, span }]);
  if (fixed !== undefined) return [{ markup: `<${name}${fixed}${isVoid(node) ? '/' : ''}>`, span }, ...rest()];
  const set = attributeCode(scope, attributes) ?? { text: '{}', safe: true };
  const all = [
    `${scope.at(span)}view.markup(${scope.runtime('openTag')}(${quote(name)}, ${set.text}${isVoid(node) ? ', true' : ''}));`,
    ...rest(),
  ];
  return set.safe && !runsCode(children) ? all : [droppable(lines(scope, all).join('\n'))];
}

function embedded(scope: Scope, { language, value }: ElementOf<'embedded'>, quoted: boolean): string {
  return `view.markup(${scope.runtime(language === 'script' && quoted ? 'html.scriptText' : 'html.embeddedCode')}(${interpolation(scope, value)}));`;
}

function loop(scope: Scope, node: ElementOf<'for'>): string {
  const { declaration, items, safe } = loopParts(scope, node.loop, [...node.separator, ...node.body]);
  const head = `for (${declaration} of view.each(${scope.site()}, ${items}))`;
  const separator = node.separator.length > 0 ? [`if (!view.isFirstTurn) ${block(elements(scope, node.separator))}`] : [];
  return droppable(`${head} ${block([...separator, ...elements(scope, node.body)])}`, safe);
}

function requestVariable(scope: Scope, { variable, value }: ElementOf<'var'>): string {
  const initial = arrow('', (value ? expression(scope, value) : defaultValue(scope, variable.type)).text);
  return `const ${scope.local(variable, variable.name)} = await view.variable<${valueType(scope, variable.type)}>(${scope.site()}, ${initial});`;
}

function phase(scope: Scope, node: ElementOf<'code'>): string {
  const body = block(statements(scope, node.body));
  if (node.phase === 'databind') return `await ${scope.runtime('onDatabind')}(view, ${arrow('', body)});`;
  if (node.phase === 'validate') return `${scope.runtime('onValidate')}(view, async () => ${body});`;
  // A `return` ends this block alone, and TypeScript must not take what follows a redirect for dead code.
  const run = contains(node.body, ({ kind }) => kind === 'return' || kind === 'redirect' || kind === 'throw')
    ? `await (async () => ${body})();`
    : body;
  return node.phase === 'render' ? `if (view.rendering) ${run}` : run;
}

function placeholder(scope: Scope, { id, tag: name, attributes, children, call }: ElementOf<'placeholder'>): string {
  const { text: where, safe } = expression(scope, id);
  const part =
    call &&
    [where, ajaxTemplate(scope, call), `[${argumentList(scope, call.arguments)}]`, attributeSet(scope, call.attributes)].filter(Boolean);
  const content = part ? arrow('', `${scope.runtime('html.showPart')}(view, ${part.join(', ')})`) : children;
  return show(invoke(scope, scope.runtime('html.placeholder'), { text: `${where}, ${quote(name)}`, safe }, attributes, content));
}

function derived(scope: Scope, { form, entity, subject, properties, rule }: ElementOf<'derived'>): string {
  const value = (node: Expression): string => expression(scope, node).text;
  const options = objectLiteral([
    `entity: ${scope.entity(entity)}`,
    subject && `subject: ${value(subject)}`,
    properties && `properties: [${properties.map(quote).join(', ')}]`,
    rule && `rule: ${thunk(scope, rule)}`,
  ]);
  // A whole page that meets a null should say so, not come out empty.
  return form.endsWith('Rows')
    ? show(invoke(scope, scope.runtime(`crud.${form}`), { text: options }, [], []))
    : `await ${scope.runtime(`crud.${form}`)}(view, ${options});`;
}
