/** Reads as the object that `load` gives, but calls that only for a member that `head` does not list. There, `undefined` means absent. */
export function standIn(head: object, load: () => object): object {
  let loaded: object | undefined;
  const whole = (): object => (loaded ??= load());
  return new Proxy(
    {},
    {
      get: (_, name) => Reflect.get(Object.hasOwn(head, name) ? head : whole(), name),
      has: (_, name) => (Object.hasOwn(head, name) ? Reflect.get(head, name) !== undefined : name in whole()),
      ownKeys: () => Reflect.ownKeys(whole()),
      getOwnPropertyDescriptor: (_, name) => Reflect.getOwnPropertyDescriptor(whole(), name),
    },
  );
}
