import { stringTypeNames } from '@modelwright/core';
import type { ClassLibrary, Signature, TypeLibrary } from '../declaration.ts';

export const documentTypes: readonly TypeLibrary[] = [
  { types: stringTypeNames, owner: 'xml', members: ['async asXMLDocument(): XMLDocument = parse'] },
  { types: stringTypeNames, owner: 'requests', members: ['asFile(String): File'] },
  {
    types: ['File', 'Image'],
    owner: 'files',
    members: [
      'async fileName(): String',
      'async getFileName(): String = fileName',
      'async setFileName(String)',
      'async getContentType(): String',
      'async setContentType(String)',
      'async getContentAsString(): String',
      'async getSizeInBytes(): Long',
      'async clone(): Self',
    ],
  },
  { types: ['File', 'Image'], owner: 'requests', members: ['context download()'] },
  {
    types: ['Image'],
    owner: 'images',
    members: ['async getWidth(): Int', 'async getHeight(): Int', 'async resize(Int, Int)', 'async crop(Int, Int, Int, Int)'],
  },
];

const jsonTypes = { Boolean: 'Bool', Int: 'Int', Long: 'Long', Double: 'Double', String: 'String' };

/** What objects and arrays share, by the type of their keys. */
function jsonMembers(key: string): Signature[] {
  return [
    'constructor()',
    'constructor(String)',
    'length(): Int',
    'toString(): String',
    'toString(Int): String',
    `get(${key}): Object`,
    `getJSONObject(${key}): JSONObject`,
    `getJSONArray(${key}): JSONArray`,
    `getNullValue(${key}): JSONNull`,
    `isNull(${key}): Bool`,
    `remove(${key})`,
    ...Object.entries(jsonTypes).flatMap(([name, type]) => [`get${name}(${key}): ${type}`, `opt${name}(${key}, ${type}): ${type}`]),
  ];
}

export const documentClasses: readonly ClassLibrary[] = [
  {
    name: 'JSONObject',
    javaNames: ['org.json.JSONObject'],
    members: [
      ...jsonMembers('String'),
      'static nullValue(): JSONNull',
      'static quote(String): String',
      'has(String): Bool',
      'names(): JSONArray',
      'keySet(): Set<String>',
      'put(String, Object): JSONObject',
    ],
  },
  {
    name: 'JSONArray',
    javaNames: ['org.json.JSONArray'],
    members: [...jsonMembers('Int'), 'join(String): String', 'put(Object): JSONArray', 'put(Int, Object): JSONArray = putAt'],
  },
  { name: 'JSONNull', members: [] },
  {
    name: 'XMLNode',
    javaNames: ['org.w3c.dom.Node', 'org.w3c.dom.Element'],
    members: [
      'getElementsByTagName(String): List<XMLNode>',
      'getElementsByXPath(String): List<XMLNode>',
      'getNodesByXPath(String): List<XMLNode> = getElementsByXPath',
      'getChildren(): List<XMLNode>',
      'getAttributes(): List<XMLNode>',
      'setValue(String)',
      'asString(): String = toString',
      'getNodeName(): String',
      'getVal(): String',
      'getVal(String): String',
      'getAttrVal(String): String',
      'toString(): String',
    ],
  },
  { name: 'XMLDocument', parent: 'XMLNode', javaNames: ['org.w3c.dom.Document'], members: [] },
];
