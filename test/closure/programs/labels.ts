const PREFIX: string = '#';

export function label(n: number): string {
  return PREFIX + n;
}
