import { SparkError } from '../common/errors.js';
import { quoteName } from '../common/identifiers.js';
import type { CatalogRelation } from './catalog-relation.js';
import type { StoredColumn, ViewDefinition } from './entries.js';

export interface TemporaryView {
  readonly kind: 'temporary';
  /** As it was written. */
  readonly name: string;
  readonly isGlobal: boolean;
  readonly columns: readonly StoredColumn[];
  readonly comment?: string;
  readonly createdMillis: number;
  readonly body: CatalogRelation | (ViewDefinition & { readonly kind: 'sql' });
}

/** The views that end with the session, by names that ignore case. */
export class TemporaryViews {
  private readonly views = new Map<string, TemporaryView>();

  find(name: string): TemporaryView | undefined {
    return this.views.get(name.toLowerCase());
  }

  all(): TemporaryView[] {
    return [...this.views.keys()].sort().flatMap((name) => this.views.get(name) ?? []);
  }

  add(view: TemporaryView, replace: boolean): void {
    if (!replace && this.find(view.name)) {
      const relationName = quoteName(view.name);
      throw new SparkError('TEMP_TABLE_OR_VIEW_ALREADY_EXISTS', `The temporary view ${relationName} exists already.`, {
        parameters: { relationName },
      });
    }
    this.views.set(view.name.toLowerCase(), view);
  }

  drop(name: string): void {
    this.views.delete(name.toLowerCase());
  }
}
