import { SparkError } from '../common/errors.js';
import { quoteName } from '../common/identifiers.js';
import type { CatalogRelation, FoundRelation } from './catalog-relation.js';

/** The names that a session can select from. */
export class Catalog {
  readonly database: string = 'default';
  private readonly temporaryViews = new Map<string, CatalogRelation>();

  find(name: readonly string[]): FoundRelation | undefined {
    const relation = name.length === 1 ? this.temporaryViews.get(name[0].toLowerCase()) : undefined;
    return relation && { relation, name };
  }

  names(): string[] {
    return [...this.temporaryViews.keys()];
  }

  createTemporaryView(name: string, relation: CatalogRelation, replace: boolean): void {
    if (!replace && this.temporaryViews.has(name.toLowerCase())) {
      throw new SparkError(
        'TEMP_TABLE_OR_VIEW_ALREADY_EXISTS',
        `The temporary view ${quoteName(name)} exists already.`,
      );
    }
    this.temporaryViews.set(name.toLowerCase(), relation);
  }

  /** False when there was none. */
  dropTemporaryView(name: string): boolean {
    return this.temporaryViews.delete(name.toLowerCase());
  }
}
