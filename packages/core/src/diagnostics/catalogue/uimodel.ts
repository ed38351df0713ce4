import { didYouMean, error, warning } from '../definition.ts';

export interface Unknown {
  readonly name: string;
  readonly suggestion?: string;
}

export const uimodelMessages = {
  'uimodel/unknown-type': error(
    'A type is neither an entity nor built in.',
    ({ name, suggestion }: Unknown) =>
      `There is no entity '${name}'.${didYouMean(suggestion) || ' Declare it in an .app file of the project.'}`,
  ),
  'uimodel/unknown-name': error(
    'An element, datasource, alias or word is not known.',
    ({ what, name, suggestion }: Unknown & { what: string }) => `There is no ${what} '${name}' here.${didYouMean(suggestion)}`,
  ),
  'uimodel/unknown-property': error(
    'A path names no property.',
    ({ owner, name, suggestion }: Unknown & { owner: string }) => `${owner} has no property '${name}'.${didYouMean(suggestion)}`,
  ),
  'uimodel/unknown-endpoint': error(
    'An element has no such endpoint.',
    ({ kind, name, known }: { kind: string; name: string; known: readonly string[] }) =>
      `${name ? `A ${kind} has no endpoint '${name}'` : `Name an endpoint of the ${kind} after the bracket`}. It has ${known.join(', ')}.`,
  ),
  'uimodel/ambiguous': error(
    'A name fits several elements.',
    ({ name }: Unknown) => `Several elements are called '${name}'. Put the name of a layout around the one you mean before it.`,
  ),
  'uimodel/duplicate': error(
    'A name is declared twice.',
    ({ what, name }: { what: string; name: string }) => `There is ${what} '${name}' already. Rename one.`,
  ),
  'uimodel/misplaced': error(
    'An element does not take an option or member.',
    ({ word, owner }: { word: string; owner: string }) => `'${word}' does not belong in ${owner}. Remove it, or move it.`,
  ),
  'uimodel/incomplete': error(
    'Something needed is missing.',
    ({ what, needs }: { what: string; needs: string }) => `${what} needs ${needs}.`,
  ),
  'uimodel/type': error(
    'The sides of a binding do not fit.',
    ({ from, to }: { from: string; to: string }) =>
      `This puts ${from} where ${to} is needed. Bind another property, or use another kind of field.`,
  ),
  'uimodel/not-writable': error(
    'A binding writes to what can only be read.',
    ({ name }: Unknown) => `'${name}' can only be read. Let the arrow point away from it, and only that way.`,
  ),
  'uimodel/value': error('A number or pattern cannot be used.', ({ what, rule }: { what: string; rule: string }) => `${what} ${rule}.`),
  'uimodel/secret': error(
    'A view would read a Secret.',
    () => 'A Secret cannot be shown, searched or passed on. Bind it only to a textfield, which sets it.',
  ),
  'uimodel/idle-binding': warning(
    'A binding has no direction.',
    () => 'Without an arrowhead this binding does nothing. Write -->, <-- or <-->.',
  ),
  'uimodel/idle-event': warning(
    'An event is never sent.',
    ({ name }: Unknown) => `With noAutoTrigger, nothing sends this value. Bind a click to sendEvent("${name}") too, or remove the word.`,
  ),
  'uimodel/idle-action': warning(
    'An exposed action does nothing.',
    ({ name }: Unknown) => `The action '${name}' does nothing. End its id in save, load, delete or new, or bind its onClick.`,
  ),
};
