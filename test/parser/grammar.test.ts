import { readdirSync } from 'node:fs';
import { type Alternation, GAstVisitor, type Option, type Repetition, type RepetitionMandatory } from 'chevrotain';
import { expect, test } from 'vitest';
import { Grammar } from '../../src/parser/grammar.js';
import { GATED } from '../../src/parser/phrase-lookahead.js';

type Decision = Alternation | Option | Repetition | RepetitionMandatory;

class DecisionCollector extends GAstVisitor {
  readonly keys: string[] = [];
  override visitAlternation = this.collect;
  override visitOption = this.collect;
  override visitRepetition = this.collect;
  override visitRepetitionMandatory = this.collect;

  private collect(decision: Decision): void {
    if (decision.idx !== GATED) this.keys.push(`${decision.constructor.name}${decision.idx}`);
  }
}

const folder = new URL('../../src/parser/', import.meta.url);
const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('-grammar.ts'));

// Chevrotain's own validation is skipped for speed, and a repeated index would give one decision another's lookahead.
test.each(files)('no rule in %s repeats the index of a decision', async (file) => {
  const exported = Object.values(await import(new URL(file, folder).href));
  const types = exported.filter(
    (each): each is new () => Grammar => typeof each === 'function' && each.prototype instanceof Grammar,
  );
  expect(types).toHaveLength(1);
  for (const rule of Object.values(Grammar.instance(types[0]).getGAstProductions())) {
    const collector = new DecisionCollector();
    rule.accept(collector);
    expect(collector.keys, rule.name).toEqual([...new Set(collector.keys)]);
  }
});
