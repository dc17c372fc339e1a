// A module of functions, for CREATE FUNCTION ... USING FILE.
export const shout = (text) => text && `${text.toUpperCase()}!`;

export const twice = Object.assign((number) => number * 2, { returnType: 'bigint' });

export class Longest {
  zero() {
    return '';
  }
  reduce(longest, text) {
    return text.length > longest.length ? text : longest;
  }
  merge(a, b) {
    return this.reduce(a, b);
  }
  finish(longest) {
    return longest;
  }
}
