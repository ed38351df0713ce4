/** A null where a value was needed. It drops the page element that met it, and makes a rule false. */
export class NullDereference extends Error {
  override readonly name = 'NullDereference';

  constructor(message = 'A value was needed here, but there is none (null).') {
    super(message);
  }
}

export function must<T>(value: T | null | undefined): T {
  if (value === null || value === undefined) throw new NullDereference();
  return value;
}

/** Whether a rule's condition holds. One that meets a null does not. */
export async function holds(condition: () => boolean | null | Promise<boolean | null>): Promise<boolean> {
  return (await unlessNull(condition)) === true;
}

/** The result of `compute`, or null if it meets a null on the way. */
export async function unlessNull<T>(compute: () => T | Promise<T>): Promise<T | null> {
  try {
    return await compute();
  } catch (error) {
    if (error instanceof NullDereference) return null;
    throw error;
  }
}
