// SQLite rounds a decimal to 15 digits. A longer one is stored with a mark after it, which keeps it
// text. Arithmetic and CAST read the number before the mark.

const MARK = '#';
const MAX_DIGITS = 15;

export function isLongDecimal(value: unknown): value is string {
  if (typeof value !== 'string' || !/^-?\d+(\.\d+)?$/.test(value)) return false;
  return withoutTrailingZeros(value).replace(/\D/g, '').replace(/^0+/, '').length > MAX_DIGITS;
}

export function storedDecimal(value: string): string {
  return withoutTrailingZeros(value) + MARK;
}

export function loadedDecimal(stored: unknown): unknown {
  return typeof stored === 'string' && stored.endsWith(MARK) ? stored.slice(0, -1) : stored;
}

function withoutTrailingZeros(value: string): string {
  return value.includes('.') ? value.replace(/\.?0*$/, '') : value;
}

/** A number as the database would print it, with `scale` digits after the point. */
export function numeral(value: unknown, scale: number | undefined): unknown {
  if (typeof value !== 'number' && typeof value !== 'string') return value;
  const digits = { useGrouping: false, maximumFractionDigits: Math.min(scale ?? 20, 20) };
  const text = typeof value === 'number' ? value.toLocaleString('en-US', digits) : value;
  const [, whole, fraction = ''] = /^(-?\d+)(?:\.(\d+))?$/.exec(text) ?? [];
  return whole && scale ? `${whole}.${fraction.padEnd(scale, '0')}` : text;
}
