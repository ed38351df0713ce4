export const stringTypeNames = ['String', 'Text', 'WikiText', 'Secret', 'Email', 'URL', 'Patch', 'Placeholder'] as const;
export const numberTypeNames = ['Int', 'Long', 'Float', 'Double'] as const;
export const dateTypeNames = ['Date', 'DateTime', 'Time'] as const;
export const primitiveNames = [...stringTypeNames, ...numberTypeNames, ...dateTypeNames, 'Bool', 'UUID', 'File', 'Image'] as const;

export type PrimitiveName = (typeof primitiveNames)[number];

/** Every type admits null. */
export type Type =
  | { readonly kind: 'primitive'; readonly name: PrimitiveName }
  /** The name `Entity` stands for any entity. */
  | { readonly kind: 'entity'; readonly name: string }
  | { readonly kind: 'list' | 'set'; readonly element: Type }
  /** A place that can be read and written: a `ref` parameter. */
  | { readonly kind: 'ref'; readonly target: Type }
  | { readonly kind: 'tuple'; readonly items: readonly TupleItem[] }
  | { readonly kind: 'function'; readonly parameters: readonly Type[]; readonly result: Type }
  /** Page elements as a value: `TemplateElements`, or what `requires` asks for. */
  | { readonly kind: 'template'; readonly parameters: readonly Type[] }
  /** A class of the runtime's library, or one in `Application.nativeClasses`. */
  | { readonly kind: 'native'; readonly name: string }
  | { readonly kind: 'object' | 'null' | 'void' };

export interface TupleItem {
  readonly name?: string;
  readonly type: Type;
}

export function primitive(name: PrimitiveName): Type {
  return { kind: 'primitive', name };
}

export function isPrimitive(type: Type, names: readonly PrimitiveName[]): boolean {
  return type.kind === 'primitive' && names.includes(type.name);
}

/** The type as a model would spell it. */
export function typeName(type: Type): string {
  switch (type.kind) {
    case 'primitive':
    case 'entity':
    case 'native':
      return type.name;
    case 'list':
      return `List<${typeName(type.element)}>`;
    case 'set':
      return `Set<${typeName(type.element)}>`;
    case 'ref':
      return `Ref<${typeName(type.target)}>`;
    case 'tuple':
      return `(${type.items.map((item) => typeName(item.type)).join(', ')})`;
    case 'function':
      return `function(${type.parameters.map(typeName).join(', ')}): ${typeName(type.result)}`;
    case 'template':
      return type.parameters.length ? `template(${type.parameters.map(typeName).join(', ')})` : 'TemplateElements';
    case 'object':
      return 'Object';
    case 'null':
      return 'Null';
    case 'void':
      return 'Void';
  }
}

/** Tells overloads apart: `input(Ref<String>)`. */
export function signatureKey(name: string, parameters: readonly Type[]): string {
  return `${name}(${parameters.map(typeName).join(', ')})`;
}
