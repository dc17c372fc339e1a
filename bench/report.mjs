export const quantile = (values, fraction) => values.toSorted((a, b) => a - b)[Math.floor(values.length * fraction)];
export const median = (values) => quantile(values, 0.5);
export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
export const megabytes = (bytes) => `${Math.round(bytes / 2 ** 20)} MB`;

export function printRow([label, ...cells]) {
  console.log(String(label).padEnd(18) + cells.map((cell) => String(cell).padStart(13)).join(''));
}
