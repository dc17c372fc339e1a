/** The LIKE of a SHOW command: choices between `|`, in which `*` stands for any text. Case does not matter. */
export function patternMatcher(pattern = '*'): (name: string) => boolean {
  const choices = pattern
    .trim()
    .split('|')
    .flatMap((choice) => {
      try {
        return new RegExp(`^(?:${choice.replaceAll('*', '.*')})$`, 'i');
      } catch {
        // Spark skips a choice that is not a regular expression.
        return [];
      }
    });
  return (name) => choices.some((choice) => choice.test(name));
}
