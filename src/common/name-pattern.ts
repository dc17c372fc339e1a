import { withAnyTextBetween } from './wildcards.js';

/** Nothing but `*` and `.` is special in it. Any other choice is a regular expression of the user's own. */
const PLAIN = /^[^\\^$+?()[\]{}]*$/;

/** The LIKE of a SHOW command: choices between `|`, in which `*` stands for any text. Case does not matter. */
export function patternMatcher(pattern = '*'): (name: string) => boolean {
  const choices = pattern
    .trim()
    .split('|')
    .flatMap((choice) => {
      try {
        return new RegExp(
          PLAIN.test(choice) ? withAnyTextBetween(choice.split('*')) : `^(?:${choice.replaceAll('*', '.*')})$`,
          'i',
        );
      } catch {
        // Spark skips a choice that is not a regular expression.
        return [];
      }
    });
  return (name) => choices.some((choice) => choice.test(name));
}
