// Advice for what a database in memory cannot do. Each text is the end of a sentence.

export const REAL_SERVER =
  "run this test on a server, by passing its driver options, such as { type: 'postgres', … }, to injectDataSource()";

/** For what SQLite cannot do. */
export const REAL_DATABASE =
  "pass type: 'pglite' to injectDataSource() for a real Postgres, or the options of your own server, such as { type: 'postgres', … }";
