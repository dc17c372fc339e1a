/** Keeps the first character of a name. */
export const mask = (name) => name && name[0] + '*'.repeat(name.length - 1);
