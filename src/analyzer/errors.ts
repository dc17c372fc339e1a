import { SparkError } from '../common/errors.js';
import { closestNames, didYouMean, quoteName } from '../common/identifiers.js';
import type { Span } from '../common/span.js';
import type { Named } from './scope.js';

export function unresolvedColumn(name: readonly string[], inScope: readonly Named[], span?: Span): SparkError {
  const objectName = quoteName(name);
  const spellings = new Map(
    inScope.map((column) => {
      const parts = name.length > 1 ? [...column.qualifier.slice(-1), column.name] : [column.name];
      return [parts.join('.'), quoteName(parts)];
    }),
  );
  const proposal = closestNames(name.join('.'), spellings.keys())
    .map((each) => spellings.get(each))
    .join(', ');
  return new SparkError(
    proposal ? 'UNRESOLVED_COLUMN.WITH_SUGGESTION' : 'UNRESOLVED_COLUMN.WITHOUT_SUGGESTION',
    `No column named ${objectName} is in scope.${proposal && ` Closest: ${proposal}.`}`,
    { parameters: proposal ? { objectName, proposal } : { objectName }, span },
  );
}

export function ambiguousReference(name: readonly string[], candidates: readonly Named[]): SparkError {
  const referenceNames = candidates.map((column) => quoteName([...column.qualifier, column.name])).join(', ');
  return new SparkError('AMBIGUOUS_REFERENCE', `${quoteName(name)} could be any of ${referenceNames}. Qualify it.`, {
    parameters: { name: quoteName(name), referenceNames },
  });
}

export function tableNotFound(name: readonly string[], known: readonly string[]): SparkError {
  const relationName = quoteName(name);
  const reason = `There is no table or view named ${relationName}.${didYouMean(name[name.length - 1], known)}`;
  return new SparkError('TABLE_OR_VIEW_NOT_FOUND', reason, { parameters: { relationName } });
}

export function unresolvedRoutine(name: readonly string[], known: readonly string[]): SparkError {
  const routineName = quoteName(name);
  const reason = `There is no function named ${routineName}.${didYouMean(name[name.length - 1], known)}`;
  return new SparkError('UNRESOLVED_ROUTINE', reason, { parameters: { routineName } });
}
