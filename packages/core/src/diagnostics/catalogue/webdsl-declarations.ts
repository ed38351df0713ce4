import { didYouMean, error, warning } from '../definition.ts';

type Text<Name extends string> = Record<Name, string>;
type Unknown<Name extends string = never> = Text<Name | 'name'> & { suggestion?: string };

export const webdslDeclarationMessages = {
  'webdsl/duplicate': error(
    'Something is defined twice.',
    (d: Text<'what'> & { fix?: string }) => `${d.what} is defined multiple times. ${d.fix ?? 'Rename or remove one.'}`,
  ),
  'webdsl/reserved-name': error(
    'A name is reserved.',
    (d: Text<'name' | 'what'>) => `The name '${d.name}' is reserved and not allowed for ${d.what}. Choose another.`,
  ),
  'webdsl/built-in-function': error(
    'A function replaces a built-in one.',
    (d: Text<'name'>) => `The function '${d.name}' collides with a built-in function. Rename it.`,
  ),
  'webdsl/entity-name': error(
    "An entity's name has no capital.",
    (d: Text<'name'>) => `The entity name '${d.name}' must start with a capital letter.`,
  ),
  'webdsl/unknown-type': error('A type is not defined.', (d: Unknown) => `The type '${d.name}' is not defined.${didYouMean(d.suggestion)}`),
  'webdsl/unknown-entity': error(
    'An entity is not defined.',
    (d: Unknown<'use'>) => `The entity '${d.name}' does not exist, so it cannot be ${d.use}.${didYouMean(d.suggestion)}`,
  ),
  'webdsl/rename': error(
    'A migration could not follow a `renamed from`.',
    (d: Text<'name' | 'former' | 'rule'>) =>
      `'${d.name}' cannot be renamed from '${d.former}': ${d.rule}. Correct or remove the annotation.`,
  ),
  'webdsl/renamed-name-in-use': warning(
    'Something is renamed from a name that the model still has.',
    (d: Text<'name' | 'former'>) =>
      `A migration gives the data of '${d.former}' to '${d.name}', and '${d.former}' starts empty. If that is done or not meant, remove 'renamed from'.`,
  ),
  'webdsl/inheritance-cycle': error(
    'A type is its own ancestor.',
    (d: Text<'name'>) => `'${d.name}' inherits from itself. Remove one of the parents in the cycle.`,
  ),
  'webdsl/property-type': error(
    'A property has a type that cannot be stored.',
    (d: Text<'name' | 'type' | 'rule'>) => `The type ${d.type} is not allowed for the property '${d.name}': ${d.rule}.`,
  ),
  'webdsl/annotation': error(
    'An annotation is unknown or misplaced.',
    (d: Unknown<'rule'>) => `The annotation '${d.name}' ${d.rule}.${didYouMean(d.suggestion)}`,
  ),
  'webdsl/inverse': error(
    'An inverse does not fit its other side.',
    (d: Text<'name' | 'rule'>) => `The inverse of ${d.name} is not allowed: ${d.rule}.`,
  ),
  'webdsl/cached': error(
    'A cached function has parameters or no result.',
    (d: Text<'name' | 'fault'>) => `The function '${d.name}' cannot be cached, because it ${d.fault}. Remove 'cached'.`,
  ),
  'webdsl/override': error(
    "'override' or 'extend' has nothing to act on.",
    (d: Text<'what' | 'word'>) => `There is no existing ${d.what} to ${d.word}. Check its name and parameters, or remove '${d.word}'.`,
  ),
  'webdsl/override-result': error(
    "A function's result differs from its ancestor's.",
    (d: Text<'name' | 'type'>) => `The function ${d.name} overrides one that returns ${d.type}, so it must return that type too.`,
  ),
  'webdsl/modifier': error(
    'A modifier is unknown or misplaced.',
    (d: Unknown<'rule'>) => `The modifier '${d.name}' ${d.rule}.${didYouMean(d.suggestion)}`,
  ),
  'webdsl/parameter-type': error(
    'A parameter cannot travel in an address.',
    (d: Text<'name' | 'type'>) => `The type ${d.type} of '${d.name}' is not allowed in page arguments, since an address cannot hold it.`,
  ),
  'webdsl/ref-type': error(
    "'ref' stands outside a template's parameters.",
    () => "A ref type is only allowed in the parameters of a page or template. Remove 'ref'.",
  ),
  'webdsl/global-type': error(
    'A global variable is no entity.',
    (d: Text<'name' | 'type'>) =>
      `The global variable '${d.name}' has the type ${d.type}, but can only be of a defined entity type. Use a 'request var' or a function.`,
  ),
  'webdsl/circular-variable': error(
    'A variable is defined by itself.',
    (d: Text<'name'>) => `The definition of the variable '${d.name}' is circular: its value depends on itself.`,
  ),
  'webdsl/no-root-page': error(
    'An application has no root page.',
    () => "This application has no root page. Add 'page root { … }', without parameters.",
  ),
  'webdsl/misplaced': error(
    'A definition stands where it cannot.',
    (d: Text<'what' | 'rule'>) => `${d.what} is not allowed here: ${d.rule}.`,
  ),
  'webdsl/email-part': error(
    'An email lacks a required part.',
    (d: Text<'name' | 'part'>) => `The email '${d.name}' has no '${d.part}', which is required. Add ${d.part}(…).`,
  ),
  'webdsl/credential': error(
    'A credential is no stored text property.',
    (d: Unknown<'entity'>) =>
      `The credential '${d.name}' is not a stored text property of the entity ${d.entity}.${didYouMean(d.suggestion)}`,
  ),
  'webdsl/no-principal': error(
    'Access rules have no principal.',
    () => "Access control requires a principal. Add one, such as 'principal is User with credentials name, password'.",
  ),
  'webdsl/rule-kind': error(
    'A rule is about an unknown kind of thing.',
    (d: Text<'name' | 'allowed'>) => `The rule type '${d.name}' is unknown here. Use ${d.allowed}.`,
  ),
  'webdsl/unknown-rules': error(
    'A pointcut or rule set is not defined.',
    (d: Unknown<'what'>) => `The ${d.what} '${d.name}' does not exist.${didYouMean(d.suggestion)}`,
  ),
  'webdsl/pointcut-argument': error(
    "A pointcut's element does not use its parameters.",
    (d: Text<'name' | 'fault'>) =>
      `This pointcut element ${d.fault} '${d.name}'. Each element must pass exactly the pointcut's parameters.`,
  ),
  'webdsl/unknown-process-name': error(
    'A process or user task is not defined.',
    (d: Unknown<'what'>) => `No .blip file has a ${d.what} '${d.name}'.${didYouMean(d.suggestion)}`,
  ),
  'webdsl/unused-rule': warning(
    'A rule matches nothing.',
    (d: Text<'kind' | 'name'>) => `This rule refers to no existing ${d.kind} ${d.name}. Check its name and parameter types.`,
  ),
  'webdsl/always-denied': warning(
    'Something has no rule that opens it.',
    (d: Text<'kind' | 'name'>) =>
      `Access to the ${d.kind} '${d.name}' is always denied, because no rule matches it. Add a 'rule ${d.kind}'.`,
  ),
  'webdsl/setting': error('A setting is missing or wrong.', (d: Text<'what' | 'rule'>) => `${d.what} ${d.rule}.`),
  'webdsl/synchronization-access': warning(
    'A synchronised entity lacks access settings.',
    (d: Text<'name' | 'missing'>) => `The synchronization configuration of ${d.name} should define access for: ${d.missing}.`,
  ),
};
