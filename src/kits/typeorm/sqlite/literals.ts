// Values as SQLite's SQL writes them.

/** The format in which TypeORM stores a `Date`. Comparing dates as text needs all to have it. */
export const TIMESTAMP = "'%Y-%m-%d %H:%M:%f'";

/** SQLite's own `CURRENT_TIMESTAMP` has no milliseconds. */
export const NOW = `strftime(${TIMESTAMP}, 'now')`;

/** A type of whole numbers for SQLite. Our own casts use it where they mean to drop the fraction. */
export const TRUNCATED = 'TRUNCATED_INT';

/** A stored value as SQL text. */
export function literalOf(value: unknown): string {
  if (typeof value === 'string') return `'${value.replaceAll("'", "''")}'`;
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  if (typeof value === 'boolean') return String(Number(value));
  if (ArrayBuffer.isView(value)) return `x'${Buffer.from(value as Uint8Array).toString('hex')}'`;
  return value === null || value === undefined ? 'NULL' : literalOf(JSON.stringify(value));
}
