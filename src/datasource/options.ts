import { flag, oneOf, type SettingType } from '../common/config/setting.js';
import { SparkError } from '../common/errors.js';
import { didYouMean } from '../common/identifiers.js';

export function invalidOption(name: string, value: string, expected: string): SparkError {
  return new SparkError('INVALID_PARAMETER_VALUE', `The option ${name} must be ${expected}, not '${value}'.`, {
    parameters: { parameter: name, value },
  });
}

/** A user's options, whose names ignore case. It remembers what was asked for, so that the rest can be reported. */
export class Options {
  private readonly given: ReadonlyMap<string, readonly [name: string, value: string]>;
  private readonly asked = new Map<string, string>();

  constructor(given: Readonly<Record<string, string>>) {
    this.given = new Map(Object.entries(given).map((entry) => [entry[0].toLowerCase(), entry]));
  }

  /** The value of the first of these names that is set. */
  text(...names: string[]): string | undefined {
    for (const name of names) this.asked.set(name.toLowerCase(), name);
    return names.map((name) => this.given.get(name.toLowerCase())?.[1]).find((value) => value !== undefined);
  }

  parsed<T>(name: string, type: SettingType<T>): T | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const value = type.parse(text.trim());
    if (value === undefined) throw invalidOption(name, text, type.expected);
    return value;
  }

  flag(name: string): boolean | undefined {
    return this.parsed(name, flag);
  }

  choice<const T extends string>(name: string, ...choices: readonly T[]): T | undefined {
    return this.parsed(name, oneOf(...choices));
  }

  /** Marks options that are honoured elsewhere: a table has one set of them for both reading and writing. */
  accept(...names: string[]): void {
    this.text(...names);
  }

  /** Warns about each option that nobody has asked for. */
  reportUnused(format: string, warn: (message: string) => void, reader = `the ${format} source`): void {
    for (const [key, [name]] of this.given) {
      if (this.asked.has(key)) continue;
      warn(`The option ${name} has no effect on ${reader}.${didYouMean(name, this.asked.values())}`);
    }
  }
}
