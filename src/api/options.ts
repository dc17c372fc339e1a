export type OptionValue = string | number | bigint | boolean;
export type OptionMap = Readonly<Record<string, OptionValue | undefined>>;

/** The options of a reader or a writer. */
export abstract class OptionHolder {
  /** By lower-case name, since a later option replaces an earlier one whatever their case. */
  private readonly given = new Map<string, [name: string, value: string]>();

  /** `undefined` leaves the option unset, as `None` does in PySpark. */
  option(name: string, value: OptionValue | undefined): this {
    if (value === undefined) this.given.delete(name.toLowerCase());
    else this.given.set(name.toLowerCase(), [name, String(value)]);
    return this;
  }

  options(options: OptionMap): this {
    for (const [name, value] of Object.entries(options)) this.option(name, value);
    return this;
  }

  /** @internal */
  protected givenOptions(): Record<string, string> {
    return Object.fromEntries(this.given.values());
  }
}

export interface ActionOptions {
  /** Aborting it stops the job, and the action fails with SPARK_JOB_CANCELLED. */
  readonly signal?: AbortSignal;
}
