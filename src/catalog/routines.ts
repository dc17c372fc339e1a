/** A session's variables and SQL functions. */
export class Routines {}
