import { problem } from '../../../model/error.js';
import { REAL_DATABASE } from '../advice.js';

export const ADVICE = `To run it, ${REAL_DATABASE}.`;

/**
 * SQL to which SQLite would give another answer than Postgres. The code that catches it adds the
 * whole statement, with `in`.
 */
export class Unsupported extends Error {
  constructor(feature: string) {
    super(`SQLite cannot stand in for ${feature}.`);
  }

  in(sql: string): Error {
    return problem('INVALID_ARGUMENT', { what: this.message, where: sql, fix: ADVICE });
  }
}
