import type { TypeLibrary } from '../declaration.ts';

/** Only the members that read. Those that change a collection are statements of the model, as it may be an entity's property. */
export const collectionTypes: readonly TypeLibrary[] = [
  {
    types: ['List', 'Set'],
    owner: 'collections',
    members: [
      'length: Int',
      'first: T',
      'last: T',
      'size(): Int = length',
      'isEmpty(): Bool',
      'get(Int): T',
      'random(): T',
      'indexOf(T): Int',
      'lastIndexOf(T): Int',
      'contains(T): Bool',
      'containsAll(List<T>): Bool',
      'containsAll(Set<T>): Bool',
      'subList(Int, Int): List<T>',
      'list(): List<T> = copy',
      'set(): Set<T> = unique',
      'concat(): String',
      'concat(String): String',
      'toString(): String = objects.toString',
    ],
  },
];
