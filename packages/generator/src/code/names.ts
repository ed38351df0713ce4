const reservedWords =
  `arguments async await break case catch class const continue debugger default delete do else enum eval export extends false finally
  for function if implements import in instanceof interface let new null of package private protected public return static super switch this throw true
  try typeof undefined var void while with yield any unknown never object string number boolean symbol bigint`.split(/\s+/);

/** Globals and fixed names that generated code relies on. */
const ownNames =
  'cx view self error alias Date Math Promise Object Symbol NaN Infinity exports require pages templates functions globals services processDefinitions natives';

/** What generated code imports from the runtime, besides the owners of native members. */
const runtimeNames =
  `AppDefinition Collection Context Entity EntityDefinition GlobalVariable Page Redirect Ref Reference Render RequestVariable Service
  Searcher StoredFile Template Test Thrown View access ajax also cast caught collections compare crud doubleText entities equal floatText html ifPresent isA mail mergeAttributes must
  numbers onDatabind onValidate openTag orEmpty pagePath pageUrl processes ProcessDefinition q refs renderTemplate routedUrl rowRule safeUrl sameEntity testing text ui validate validateTemplate`.split(
    /\s+/,
  );

export const unavailableNames: readonly string[] = [...reservedWords, ...ownNames.split(' '), ...runtimeNames];

/** What an entity's class has already, or must not have: one with `then` could not be awaited. */
export const unavailableMembers: readonly string[] = [
  'id',
  'version',
  'created',
  'modified',
  'then',
  'toJSON',
  ...Object.getOwnPropertyNames(Object.prototype),
];

/** Hands out identifiers that are as close to the model's names as they can be without clashing. */
export class Names {
  readonly #given = new Map<unknown, string>();
  readonly #used = new Set<string>();
  readonly #unavailable: (name: string) => boolean;
  readonly #fold: (name: string) => string;

  /** With `ignoreCase`, the names are fit for files. */
  constructor(unavailable: (name: string) => boolean, ignoreCase = false) {
    this.#unavailable = unavailable;
    this.#fold = (name) => (ignoreCase ? name.toLowerCase() : name);
  }

  /** The same `owner` always gets the same name. */
  of(owner: unknown, wanted: string): string {
    const known = this.#given.get(owner);
    if (known !== undefined) return known;
    const plain = wanted.replace(/\W/g, '_').replace(/^(?=\d|$)/, '_');
    let name = this.#unavailable(plain) ? `${plain}_` : plain;
    for (let count = 2; this.#used.has(this.#fold(name)) || this.#unavailable(name); count++) name = `${plain}${count}`;
    this.#used.add(this.#fold(name));
    this.#given.set(owner, name);
    return name;
  }
}
