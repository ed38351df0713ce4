import { dateTypeNames, signatureKey, stringTypeNames, type NativeMember, type Type } from '@modelwright/core';
import { hostingClasses, hostingFunctions, hostingTemplates, hostingTypes } from '../library/hosting.ts';
import { searchClasses } from '../library/search.ts';
import { accessTemplates, emailTemplates, libraryTemplates } from '../library/templates.ts';
import { valueClasses, valueFunctions, valueTypes } from '../library/values.ts';
import { webClasses, webFunctions, webTypes } from '../library/web.ts';
import { elementOf, isDate, isText, nativeType, objectType, valueOf, voidType } from '../types/relations.ts';
import { builtInTypes } from '../types/resolve.ts';
import { append } from './maps.ts';

export interface NativeSymbol {
  readonly name: string;
  readonly parameters: readonly Type[];
  readonly result: Type;
  readonly callable: boolean;
  readonly isStatic: boolean;
  readonly member: NativeMember;
}

export interface ClassSymbol {
  readonly name: string;
  parent?: string;
  readonly signatures: readonly string[];
  /** What a model declares. */
  readonly declared: NativeSymbol[];
}

export interface LibraryTemplate {
  readonly name: string;
  readonly key: string;
  readonly parameters: readonly Type[];
  readonly implementation: string;
  readonly group: 'general' | 'access' | 'email';
  readonly ajax: boolean;
}

const signaturePattern = /^((?:(?:static|async|context|view|ajax) )*)([\w$]+)(?:\((.*)\))?(?:: (.+?))?(?: = ([\w$.]+))?$/;
const nameIn = (signature: string): string => signaturePattern.exec(signature)?.[2] ?? '';
const classes = [...valueClasses, ...webClasses, ...searchClasses, ...hostingClasses];

/** The standard library and the model's native declarations. A signature is parsed when its name is first asked for. */
export class Library {
  readonly #classes = new Map<string, ClassSymbol>();
  readonly #functions = new Map<string, { owner: string; signature: string }[]>();
  readonly #members = new Map<string, { owner: string; signature: string; name: string }[]>();
  readonly #templates = new Map<string, LibraryTemplate[]>();
  /** Members that `type T { … }` adds, by the type's name; native functions under ''. */
  readonly extensions = new Map<string, NativeSymbol[]>();

  constructor() {
    for (const { name, parent, members } of classes) this.#classes.set(name, { name, parent, signatures: members, declared: [] });
    for (const { owner, functions } of [...valueFunctions, ...webFunctions, ...hostingFunctions]) {
      for (const signature of functions) append(this.#functions, nameIn(signature), { owner, signature });
    }
    for (const { types, owner, members } of [...valueTypes, ...webTypes, ...hostingTypes]) {
      for (const signature of members) for (const type of types) append(this.#members, type, { owner, signature, name: nameIn(signature) });
    }
    for (const [group, signatures] of [
      ['general', [...libraryTemplates, ...hostingTemplates]],
      ['access', accessTemplates],
      ['email', emailTemplates],
    ] as const) {
      for (const signature of signatures) {
        const { name, parameters, member } = parseSignature(signature, '', 'static');
        const ajax = signature.startsWith('ajax ');
        append(this.#templates, name, { name, key: signatureKey(name, parameters), parameters, implementation: member.name, group, ajax });
      }
    }
  }

  classNamed(name: string): ClassSymbol | undefined {
    return this.#classes.get(name);
  }

  classForJava(qualifiedName: string): ClassSymbol | undefined {
    return this.#classes.get(classes.find(({ javaNames }) => javaNames?.includes(qualifiedName))?.name ?? '');
  }

  declareClass(alias: string, symbol: ClassSymbol): void {
    this.#classes.set(alias, symbol);
  }

  functions(name: string): NativeSymbol[] {
    const own = (this.extensions.get('') ?? []).filter((symbol) => symbol.name === name);
    return [...own, ...(this.#functions.get(name) ?? []).map(({ owner, signature }) => parseSignature(signature, owner, 'static'))];
  }

  templates(name: string): readonly LibraryTemplate[] {
    return this.#templates.get(name) ?? [];
  }

  functionNames = (): Iterable<string> => this.#functions.keys();
  templateNames = (): Iterable<string> => this.#templates.keys();

  /** The members of a value of `type` that have the name, or all of them. */
  members(type: Type, name?: string): NativeSymbol[] {
    const named = (symbol: { name: string }): boolean => name === undefined || symbol.name === name;
    const group =
      type.kind === 'primitive' || type.kind === 'native' ? type.name : type.kind.replace(/^./, (letter) => letter.toUpperCase());
    const found = type.kind === 'native' ? this.classMembers(this.#classes.get(type.name), name) : [];
    for (const table of type.kind === 'ref' ? [group] : [group, 'Object']) {
      found.push(
        ...(this.#members.get(table) ?? []).filter(named).map(({ owner, signature }) => parseSignature(signature, owner, 'static', type)),
      );
    }
    // What is added to one type of text or moment is there for the others, as each is accepted for any other.
    const family: readonly string[] = isText(type) ? stringTypeNames : isDate(type) ? dateTypeNames : [];
    const owners = new Set([group, ...family]);
    return [...found, ...[...owners].flatMap((owner) => this.extensions.get(owner) ?? []).filter(named)];
  }

  classMembers(symbol: ClassSymbol | undefined, name?: string): NativeSymbol[] {
    if (!symbol) return [];
    const signatures = symbol.signatures.filter((signature) => name === undefined || nameIn(signature) === name);
    return [
      ...signatures.map((signature) => parseSignature(signature, symbol.name, 'method', nativeType(symbol.name))),
      ...symbol.declared.filter((member) => name === undefined || member.name === name),
      ...(name === 'constructor' ? [] : this.classMembers(this.#classes.get(symbol.parent ?? ''), name)),
    ];
  }
}

function parseSignature(signature: string, home: string, style: 'static' | 'method', self: Type = objectType): NativeSymbol {
  const [, words = '', name = '', list, result, implementation = name] = signaturePattern.exec(signature) ?? [];
  const [first = '', second] = implementation.split('.');
  const isConstructor = name === 'constructor';
  const isStatic = words.includes('static') || isConstructor;
  const classForm = isConstructor ? 'constructor' : list === undefined ? 'property' : isStatic ? 'static' : 'method';
  const member: NativeMember = {
    form: style === 'static' || second ? 'static' : classForm,
    owner: second ? first : home,
    name: second ?? first,
    async: words.includes('async'),
    needs: words.includes('context') ? 'context' : words.includes('view') ? 'view' : undefined,
  };
  const parameters = (list?.split(/,\s*/) ?? []).filter(Boolean).map((text) => parseType(text, self));
  return {
    name,
    parameters,
    result: isConstructor ? self : result ? parseType(result, self) : voidType,
    callable: list !== undefined,
    isStatic,
    member,
  };
}

function parseType(text: string, self: Type): Type {
  const [, generic, argument = ''] = /^(List|Set|Ref)<(.*)>$/.exec(text) ?? [];
  if (generic === 'Ref') return { kind: 'ref', target: parseType(argument, self) };
  if (generic) return { kind: generic === 'List' ? 'list' : 'set', element: parseType(argument, self) };
  if (text === 'Self') return self;
  if (text === 'T') return elementOf(self) ?? valueOf(self);
  return builtInTypes.get(text) ?? nativeType(text);
}
