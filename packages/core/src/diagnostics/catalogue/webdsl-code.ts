import { didYouMean, error, warning } from '../definition.ts';

type Text<Name extends string> = Record<Name, string>;
type Unknown<Name extends string = never> = Text<Name | 'name'> & { suggestion?: string };
type Call = Text<'signature' | 'others'> & { suggestion?: string };

const alternatives = (d: Call): string => (d.others ? ` There is: ${d.others}.` : didYouMean(d.suggestion));

export const webdslCodeMessages = {
  'webdsl/unknown-variable': error(
    'A variable is not defined.',
    (d: Unknown) => `The variable '${d.name}' is not defined.${didYouMean(d.suggestion)}`,
  ),
  'webdsl/unknown-property': error(
    'A type has no such property.',
    (d: Unknown<'type'>) => `${d.type} has no property '${d.name}'.${didYouMean(d.suggestion)}`,
  ),
  'webdsl/unknown-function': error(
    'No function fits a call.',
    (d: Call & { owner?: string }) => `There is no function ${d.signature}${d.owner ? ` for ${d.owner}` : ''}.${alternatives(d)}`,
  ),
  'webdsl/unknown-template': error(
    'No template fits a call.',
    (d: Call) => `The template ${d.signature} is not defined.${alternatives(d)}`,
  ),
  'webdsl/unknown-page': error('No page fits a link or redirect.', (d: Call) => `There is no page ${d.signature}.${alternatives(d)}`),
  'webdsl/unknown-action': error(
    'No action fits a submit or event.',
    (d: Call) => `There is no action ${d.signature} in this template.${alternatives(d)}`,
  ),
  'webdsl/unknown-attributes': error(
    'An attribute collection is not defined.',
    (d: Unknown) => `The attribute collection '${d.name}' is not defined.${didYouMean(d.suggestion)}`,
  ),
  'webdsl/type-mismatch': error(
    'A value has the wrong type.',
    (d: Text<'role' | 'expected' | 'text' | 'found'>) =>
      `${d.role} should be of type ${d.expected}, but '${d.text}' has the type ${d.found}.`,
  ),
  'webdsl/operand-types': error(
    'An operator does not take these types.',
    (d: Text<'operator' | 'types'>) => `Wrong operand types for the operator '${d.operator}': ${d.types}.`,
  ),
  'webdsl/cast': error('A cast can never succeed.', (d: Text<'from' | 'to'>) => `A value of type ${d.from} can never be of type ${d.to}.`),
  'webdsl/no-type': error(
    'A type cannot be inferred.',
    (d: Text<'what'>) => `${d.what} has no type that a variable can hold. Give it a value, or declare the type.`,
  ),
  'webdsl/loop-source': error(
    "A loop without 'in' is over no entity.",
    (d: Text<'type'>) => `A 'for' without 'in' can only iterate over a defined entity type, and ${d.type} is none.`,
  ),
  'webdsl/not-entity': error(
    'An entity is needed.',
    (d: Text<'type' | 'use'>) => `${d.type} is not an entity type, and only those can be ${d.use}.`,
  ),
  'webdsl/not-assignable': error(
    'Something that only reads is changed.',
    (d: Text<'what' | 'use'>) => `${d.what} is not assignable, so it is not allowed ${d.use}. Use a 'var' or a stored property.`,
  ),
  'webdsl/delete-global': error(
    'A global variable is deleted.',
    (d: Text<'name'>) => `The global variable '${d.name}' may not be deleted.`,
  ),
  'webdsl/shadowing': error(
    'A name hides another.',
    (d: Text<'what' | 'name'>) => `The ${d.what} name '${d.name}' is already defined in this context. Rename one of them.`,
  ),
  'webdsl/unused-variable': warning('A variable is never read.', (d: Text<'what' | 'name'>) => `The ${d.what} '${d.name}' is never used.`),
  'webdsl/missing-return': error(
    'A function can end without a result.',
    (d: Text<'name' | 'type'>) =>
      `A return statement is missing in the function '${d.name}': every path must return a value of type ${d.type}.`,
  ),
  'webdsl/unexpected-return': error(
    'A value is returned where none is wanted.',
    (d: Text<'what'>) => `${d.what} has no return type, so it cannot return a value.`,
  ),
  'webdsl/unreachable': error('Code can never run.', (d: Text<'what' | 'cause'>) => `${d.what} is unreachable, because ${d.cause}.`),
  'webdsl/not-ajax': error(
    'An Ajax operation is given an ordinary template.',
    (d: Text<'name'>) => `An ajax template must be called here, and '${d.name}' is none. Declare it as 'ajax template'.`,
  ),
  'webdsl/event': error(
    'An event has no action or script.',
    (d: Text<'name' | 'type'>) => `The event '${d.name}' requires an action call, an inline action or a String, not ${d.type}.`,
  ),
  'webdsl/ignore-default': error(
    "'ignore default' names another attribute.",
    (d: Text<'name'>) => `Only 'class' and 'style' are combined with defaults, so there is nothing to ignore for '${d.name}'.`,
  ),
  'webdsl/closing-tag': error(
    'An element is closed by another name.',
    (d: Text<'name' | 'closing'>) => `<${d.name}> is closed by </${d.closing}>. Write </${d.name}>.`,
  ),
  'webdsl/literal': error('A literal is out of range or malformed.', (d: Text<'text' | 'rule'>) => `${d.text} ${d.rule}.`),
  'webdsl/query': error('A query cannot be run.', (d: Text<'fault'>) => `${d.fault}.`),
  'webdsl/subtype-property': warning(
    "A query reads a subtype's property.",
    (d: Text<'name' | 'type' | 'subtype'>) =>
      `${d.type} has no property '${d.name}'. Its subtype ${d.subtype} has, so only those rows can match.`,
  ),
  'webdsl/inverse-in-variable': warning(
    "A template's variable sets an inverse.",
    (d: Text<'name'>) =>
      `Assigning to the inverse property '${d.name}' when initializing a template variable saves the new entity on every view. Set it in an action.`,
  ),
  'webdsl/stray-listitem': warning(
    'A listitem is in no list.',
    (d: Text<'page'>) => `This listitem is not wrapped in a list on the page '${d.page}'. Put 'list { … }' around it.`,
  ),
};
