import {
  Alternation,
  type ILookaheadStrategy,
  type IProduction,
  NonTerminal,
  Option,
  Repetition,
  RepetitionMandatory,
  type Rule,
  Terminal,
} from 'chevrotain';
import type { Phrase } from './token-stream.js';

/** The occurrence index of a decision that its gate makes alone. Any number of them may share it within a rule. */
export const GATED = 100;

/** The label of a terminal that stands for a rule of another grammar, whose first token may be anything. */
export const ANYTHING = '<anything>';

/** The phrases that `sequence` can start with. They include ANYTHING if it can be empty. */
function leadingPhrases(sequence: readonly IProduction[]): Phrase[] {
  const [first, ...rest] = sequence;
  if (first === undefined) return [ANYTHING];
  if (first instanceof Terminal) return [first.label ?? ANYTHING];
  if (first instanceof NonTerminal) return leadingPhrases([...first.referencedRule.definition, ...rest]);
  if (first instanceof Alternation) {
    return first.definition.flatMap((alternative) => leadingPhrases([...childrenOf(alternative), ...rest]));
  }
  const inside = leadingPhrases(childrenOf(first));
  return first instanceof Option || first instanceof Repetition ? [...inside, ...leadingPhrases(rest)] : inside;
}

function childrenOf(production: IProduction): readonly IProduction[] {
  const hasChildren = 'definition' in production && !(production instanceof NonTerminal);
  return hasChildren && Array.isArray(production.definition) ? production.definition : [];
}

function findDecision(
  production: IProduction,
  isWanted: (production: IProduction) => boolean,
): IProduction | undefined {
  if (isWanted(production)) return production;
  for (const child of childrenOf(production)) {
    const found = findDecision(child, isWanted);
    if (found) return found;
  }
  return undefined;
}

type DecisionClass = typeof Alternation | typeof Option | typeof Repetition | typeof RepetitionMandatory;

function bodyOf(rule: Rule, type: DecisionClass, index: number): readonly IProduction[] {
  return childrenOf(findDecision(rule, (each) => each instanceof type && each.idx === index) ?? rule);
}

/**
 * Chevrotain's own LL(k) tables tell token types apart, and take hundreds of milliseconds to build. Here every keyword
 * has the same type, so a decision takes the first branch whose leading phrase comes next and whose gate is open.
 * The phrases of a decision are worked out when a statement first reaches it.
 */
export function phraseLookahead(comesNext: (phrase: Phrase) => boolean): ILookaheadStrategy {
  const anyComesNext = (phrases: readonly Phrase[]): boolean =>
    phrases.some((phrase) => phrase === ANYTHING || comesNext(phrase));
  return {
    validate: () => [],

    buildLookaheadForAlternation({ rule, prodOccurrence }) {
      if (prodOccurrence === GATED) return (alternatives) => alternatives?.findIndex(({ GATE }) => GATE?.() ?? true);
      let branches: Phrase[][] | undefined;
      return (alternatives) => {
        branches ??= bodyOf(rule, Alternation, prodOccurrence).map((branch) => leadingPhrases(childrenOf(branch)));
        const chosen = branches.findIndex(
          (phrases, index) => anyComesNext(phrases) && (alternatives?.[index].GATE?.() ?? true),
        );
        return chosen < 0 ? undefined : chosen;
      };
    },

    buildLookaheadForOptional({ rule, prodOccurrence, prodType }) {
      // The first item of a separated list is always tried, so that it reports its own error.
      if (prodOccurrence === GATED || prodType === 'RepetitionMandatoryWithSeparator') return () => true;
      const type = prodType === 'Option' ? Option : prodType === 'Repetition' ? Repetition : RepetitionMandatory;
      let phrases: Phrase[] | undefined;
      return () => {
        phrases ??= leadingPhrases(bodyOf(rule, type, prodOccurrence));
        return anyComesNext(phrases);
      };
    },
  };
}
