import type { Element, ElementOf, Expression, Span } from '@modelwright/core';
import { contains } from '../analysis/walk.ts';
import { arrow, block, objectLiteral, quote } from '../code/text.ts';
import { actionCall, actionDeclaration } from './actions.ts';
import { attributeSet } from './attributes.ts';
import { ajaxTemplate, invoke, templateCall, type Invocation } from './calls.ts';
import { asText, interpolation, mayMeetNull } from './conversions.ts';
import { argumentList, condition, expression, pageCall, thunk } from './expressions.ts';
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
const plainOutputs = new Set(['outputString', 'outputText', 'outputEmail', 'outputPatch']);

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
    return [scope.at(span) + (node.kind === 'embedded' ? embedded(scope, node, endsInString(script)) : element(scope, node))];
  });
}

/** An element that meets a null is left out, and the page goes on. */
function droppable(code: string, risky: boolean): string {
  if (!risky) return code;
  return code.includes('\n') ? `try ${block([code])} catch (error) { view.drop(error); }` : `try { ${code} } catch (error) { view.drop(error); }`;
}

const show = ({ text, risky }: Invocation): string => droppable(`await ${text};`, risky);

function element(scope: Scope, node: Exclude<Element, { kind: 'markup' | 'tag' | 'embedded' }>): string {
  switch (node.kind) {
    case 'text':
      return `view.text(${quote(node.text)});`;
    case 'call':
      return plainOutput(scope, node) ?? show(templateCall(scope, node));
    case 'children':
      return `await view.children(${scope.site()});`;
    case 'if': {
      const test = condition(scope, node.condition);
      const otherwise = node.otherwise.length > 0 ? () => ` else ${block(elements(scope, node.otherwise))}` : () => '';
      return droppable(`if (${test}) ${block(elements(scope, node.then))}${otherwise()}`, mayMeetNull(test));
    }
    case 'for':
      return loop(scope, node);
    case 'var':
      return node.perRequest ? requestVariable(scope, node) : declaration(scope, node.variable, node.value);
    case 'code':
      return phase(scope, node);
    case 'validate':
      return show({ ...invoke(scope, scope.runtime('html.check'), `${thunk(scope, node.condition)}, ${thunk(scope, node.message)}`, [], []), risky: false });
    case 'action':
      return actionDeclaration(scope, node.action).join('\n');
    case 'define':
      return `view.define<${tupleType(scope, node.template.parameters.map(({ type }) => type))}>(${objectLiteral(templateMembers(scope, node.template))});`;
    case 'navigate': {
      const { target } = node;
      const where = target.kind === 'url' ? `${scope.runtime('html.link')}(${pageCall(scope, target)})` : expression(scope, target).text;
      const call = invoke(scope, scope.runtime(node.style === 'link' ? 'html.navigate' : 'html.navigatebutton'), where, node.attributes, node.children);
      return show({ ...call, risky: mayMeetNull(call.text.replace(/^view\.call\([^]*?(html\.link\(|\[)/, '')) });
    }
    case 'submit':
      return show(invoke(scope, scope.runtime(`html.${submitTemplates[node.style]}`), actionCall(scope, node.call), node.attributes, node.children));
    case 'placeholder':
      return placeholder(scope, node);
    case 'view':
      return showView(scope, node);
    case 'derived':
      return derived(scope, node);
  }
}

function plainOutput(scope: Scope, { target, arguments: [value], attributes }: ElementOf<'call'>): string | undefined {
  if (target.kind !== 'library' || !plainOutputs.has(target.name) || scope.program.facts.redefined.has(target.key)) return undefined;
  if (!value || attributes.length > 0) return undefined;
  const { text } = asText(scope, value);
  return droppable(`view.text(${text});`, mayMeetNull(text));
}

function tag(scope: Scope, node: ElementOf<'tag'>): Piece[] {
  const { name, attributes, children, span } = node;
  const fixed = fixedAttributes(attributes);
  const rest = (): Piece[] => (isVoid(node) ? [] : [...pieces(scope, children), { markup: `</${name}>`, span }]);
  if (fixed !== undefined) return [{ markup: `<${name}${fixed}${isVoid(node) ? '/' : ''}>`, span }, ...rest()];
  const set = attributeSet(scope, attributes) ?? '{}';
  const all = [`${scope.at(span)}view.markup(${scope.runtime('openTag')}(${quote(name)}, ${set}${isVoid(node) ? ', true' : ''}));`, ...rest()];
  return mayMeetNull(set) ? [droppable(lines(scope, all).join('\n'), true)] : all;
}

function embedded(scope: Scope, { language, value }: ElementOf<'embedded'>, quoted: boolean): string {
  return `view.markup(${scope.runtime(language === 'script' && quoted ? 'html.scriptText' : 'html.embeddedCode')}(${interpolation(scope, value)}));`;
}

function loop(scope: Scope, node: ElementOf<'for'>): string {
  const { declaration, items } = loopParts(scope, node.loop);
  const head = `for (${declaration} of view.each(${scope.site()}, ${items}))`;
  const separator = node.separator.length > 0 ? [`if (!view.isFirstTurn) ${block(elements(scope, node.separator))}`] : [];
  return droppable(`${head} ${block([...separator, ...elements(scope, node.body)])}`, !items.startsWith('await cx.work.all('));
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
  const run = contains(node.body, ({ kind }) => kind === 'return' || kind === 'redirect' || kind === 'throw') ? `await (async () => ${body})();` : body;
  return node.phase === 'render' ? `if (view.rendering) ${run}` : run;
}

function placeholder(scope: Scope, { id, tag: name, attributes, children, call }: ElementOf<'placeholder'>): string {
  const where = expression(scope, id).text;
  const part = call && [where, ajaxTemplate(scope, call), `[${argumentList(scope, call.arguments)}]`, attributeSet(scope, call.attributes)].filter(Boolean);
  const content = part ? arrow('', `${scope.runtime('html.showPart')}(view, ${part.join(', ')})`) : children;
  return show(invoke(scope, scope.runtime('html.placeholder'), `${where}, ${quote(name)}`, attributes, content));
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
  return form.endsWith('Rows') ? show(invoke(scope, scope.runtime(`crud.${form}`), options, [], [])) : `await ${scope.runtime(`crud.${form}`)}(view, ${options});`;
}
