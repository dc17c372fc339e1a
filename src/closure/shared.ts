// Firesteel's own functions and classes. Every thread has them, so they travel as a name.

const values = new Map<string, unknown>();
const names = new Map<unknown, string>();

export function share(named: Readonly<Record<string, unknown>>): void {
  for (const [name, value] of Object.entries(named)) {
    values.set(name, value);
    names.set(value, name);
  }
}

export const sharedValue = (name: string): unknown => values.get(name);
export const sharedName = (value: unknown): string | undefined => names.get(value);

/** Marks the objects that start jobs. No closure may hold one. Its value is what to call the object in the error. */
export const DRIVER_ONLY = Symbol('driver only');
