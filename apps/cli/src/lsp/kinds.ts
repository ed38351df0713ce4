import type { DeclarationKind } from '@modelwright/core';
import { CompletionItemKind as Item, SymbolKind as Outline } from 'vscode-languageserver';

/** The icon of each kind, in an outline and among completions. */
export const icons: Readonly<Record<DeclarationKind, readonly [Outline, Item]>> = {
  module: [Outline.Module, Item.Module],
  type: [Outline.Class, Item.Class],
  entity: [Outline.Class, Item.Class],
  enum: [Outline.Enum, Item.Enum],
  'enum value': [Outline.EnumMember, Item.EnumMember],
  property: [Outline.Property, Item.Property],
  function: [Outline.Function, Item.Function],
  method: [Outline.Method, Item.Method],
  variable: [Outline.Variable, Item.Variable],
  test: [Outline.Function, Item.Function],
  page: [Outline.Interface, Item.Interface],
  template: [Outline.Constructor, Item.Constructor],
  action: [Outline.Event, Item.Event],
  rule: [Outline.Key, Item.Reference],
  process: [Outline.Namespace, Item.Module],
  step: [Outline.Event, Item.Event],
  element: [Outline.Field, Item.Field],
  object: [Outline.Struct, Item.Struct],
};
