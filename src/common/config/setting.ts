import { SparkError } from '../errors.js';

/** The settings that a user has set, as plain data. A plan keeps the snapshot that it was analyzed under. */
export type Settings = Readonly<Record<string, string>>;

export interface Setting<T> {
  readonly key: string;
  readonly defaultText: string;
  readonly doc: string;
  /** What a valid value is, in words. */
  readonly expected: string;
  /** Throws INVALID_CONF_VALUE when the text in `settings` is not valid. */
  get(settings: Settings): T;
}

export interface SettingType<T> {
  readonly expected: string;
  parse(text: string): T | undefined;
}

export function defineSetting<T>(key: string, type: SettingType<T>, defaultText: string, doc: string): Setting<T> {
  const get = (settings: Settings): T => {
    const text = settings[key] ?? defaultText;
    const value = type.parse(text.trim());
    if (value !== undefined) return value;
    throw new SparkError('INVALID_CONF_VALUE.TYPE_MISMATCH', `${key} must be ${type.expected}, not '${text}'.`, {
      parameters: { confName: key, confValue: text },
    });
  };
  return { key, defaultText, doc, expected: type.expected, get };
}

export const text: SettingType<string> = { expected: 'text', parse: (value) => value };

export const flag: SettingType<boolean> = {
  expected: 'true or false',
  parse: (value) => (/^(true|false)$/i.test(value) ? value.toLowerCase() === 'true' : undefined),
};

export const positiveInteger: SettingType<number> = {
  expected: 'a positive whole number',
  parse: (value) => (/^\d+$/.test(value) && Number(value) > 0 ? Number(value) : undefined),
};

export const limitOrNone: SettingType<number> = {
  expected: 'a whole number, or -1 for no limit',
  parse: (value) => (/^(\d+|-1)$/.test(value) ? Number(value) : undefined),
};

export const wholeNumber: SettingType<number> = {
  expected: 'a whole number',
  parse: (value) => (/^\d{1,9}$/.test(value) ? Number(value) : undefined),
};

export const byteSize: SettingType<number> = {
  expected: 'a size such as 10MB',
  parse(value) {
    const match = /^(-?\d+)\s*([kmgtp]?)b?$/i.exec(value);
    return match ? Number(match[1]) * 1024 ** ' kmgtp'.indexOf(match[2].toLowerCase() || ' ') : undefined;
  },
};

export function oneOf<const T extends string>(...choices: readonly T[]): SettingType<T> {
  return {
    expected: `one of ${choices.join(', ')}`,
    parse: (value) => choices.find((choice) => choice.toLowerCase() === value.toLowerCase()),
  };
}
