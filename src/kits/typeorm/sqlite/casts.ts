import { TIMESTAMP, TRUNCATED } from './literals.js';

/** A value as `type`. Most casts change nothing in a database that stores text and numbers. */
export function translateCast(value: string, type: string): string {
  if (type.endsWith(']')) return value;
  const [, size] = /^(?:(?:var)?char|character)\b.*\((\d+)\)/i.exec(type) ?? [];
  if (size) return `substr(${value}, 1, ${size})`;
  if (/^date$/i.test(type) && !/infinity/.test(value)) return `date(${value})`;
  if (/^bool/i.test(type)) {
    return `(lower(${value}) NOT IN ('f', 'false', 'n', 'no', 'off', '0'))`;
  }
  // A literal other than a short number needs no cast. It is converted later, to suit what it is
  // compared with or assigned to.
  if (/^'(?!-?[\d.]{1,15}')[^']*'$/.test(value)) return value;
  if (/^(int(eger|\d)?|smallint|bigint|signed|unsigned)\b/i.test(type)) {
    return `CAST(round(${value}) AS ${TRUNCATED})`;
  }
  if (/^(numeric|decimal|real|float\d?|double)\b/i.test(type)) {
    const [isRounded, scale = 0] = /^[nd].*\(\s*\d+\s*(?:,\s*(\d+))?/i.exec(type) ?? [];
    return isRounded ? `round(${value}, ${scale})` : `CAST(${value} AS REAL)`;
  }
  if (value.startsWith("'")) return value;
  if (/^(timestamp|datetime)/i.test(type)) return `strftime(${TIMESTAMP}, ${value})`;
  if (/^time\b/i.test(type)) return `time(${value})`;
  return /^(text|varchar|character varying)$/i.test(type) ? `CAST(${value} AS TEXT)` : value;
}
