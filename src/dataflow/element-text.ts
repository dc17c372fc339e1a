/** An element as a line of text. An array is written as Spark writes a tuple, `(a,1)`, and a plain object as JSON. */
export function elementText(element: unknown): string {
  if (Array.isArray(element)) return `(${element.map(elementText)})`;
  if (element instanceof Date) return element.toISOString();
  if (
    typeof element !== 'object' ||
    element === null ||
    (element.toString ?? Object.prototype.toString) !== Object.prototype.toString
  )
    return String(element);
  return JSON.stringify(element, (_, value) => {
    if (value instanceof Map || value instanceof Set) return [...value];
    return typeof value === 'bigint' ? String(value) : value;
  });
}
