// Converts between an entity's values and what SQLite stores. An array is stored as JSON.
import type { Driver } from 'typeorm';
import { parseArrayLiteral } from './array-literal.js';
import { isCounted, kindOfColumn, type Column, type Kind } from './column-types.js';
import { isLongDecimal, loadedDecimal, numeral, storedDecimal } from './decimals.js';

/** The conversions of TypeORM's own SQLite driver. */
type Native = Pick<Driver, 'preparePersistentValue' | 'prepareHydratedValue'>;

/** The kinds that the native driver converts, if it is told that the column has this type. */
const NATIVE_TYPES: Partial<Record<Kind, string>> = {
  boolean: 'boolean',
  timestamp: 'datetime',
  date: 'date',
  time: 'time',
  enum: 'simple-enum',
  list: 'simple-array',
};

export class Values {
  /** The bigint and decimal columns in which a string was saved. */
  readonly #savedAsText = new Set<Column>();
  /** The blob columns in which bytes other than a `Buffer` were saved. */
  readonly #savedAsPlainBytes = new Set<Column>();
  readonly #holdLongDecimals = new Set<Column>();

  constructor(private readonly native: Native) {}

  /** From an entity's value to the stored one, by way of the column's transformer. */
  save(value: unknown, column: Column): unknown {
    const given: unknown = this.native.preparePersistentValue(value, transformerOf(column));
    if (typeof given === 'string' || typeof given === 'bigint') this.#savedAsText.add(column);
    if (column.type === 'blob' && ArrayBuffer.isView(given) && !Buffer.isBuffer(given)) {
      this.#savedAsPlainBytes.add(column);
    }
    return this.encode(given, column);
  }

  /** The reverse of `save`. */
  load(stored: unknown, column: Column): unknown {
    return this.native.prepareHydratedValue(this.decode(stored, column), transformerOf(column));
  }

  /** Whether SQLite has to be told that the column holds numbers, in order to sort it. */
  holdsLongDecimals(column: Column): boolean {
    return this.#holdLongDecimals.has(column);
  }

  encode(value: unknown, column: Column): unknown {
    if (value === null || value === undefined) return value;
    if (!column.isArray) return this.#encodeOne(value, column);
    if (kindOfColumn(column) === 'json') return JSON.stringify(value);
    const elements = typeof value === 'string' ? fromLiteral(value, column) : value;
    return JSON.stringify(mapDeep(elements, (each) => this.#encodeElement(each, column)));
  }

  /**
   * It must accept a value that is decoded already, because TypeORM decodes the result of an insert
   * twice.
   */
  decode(stored: unknown, column: Column): unknown {
    if (stored === null || stored === undefined) return stored;
    if (!column.isArray) return this.#decodeOne(stored, column);
    return mapDeep(parseJson(stored), (each) => this.#decodeElement(each, column));
  }

  #encodeOne(value: unknown, column: Column): unknown {
    const kind = kindOfColumn(column);
    if (kind === 'json') return JSON.stringify(value);
    if (kind === 'structured' && typeof value === 'object') return JSON.stringify(value);
    // The native driver would store MySQL's 1 as false.
    if (kind === 'boolean') return Number(fromText(`${value as string}`, column));
    if (kind === 'decimal' && isLongDecimal(value)) {
      this.#holdLongDecimals.add(column);
      return storedDecimal(value);
    }
    const type = kind && NATIVE_TYPES[kind];
    return type ? this.native.preparePersistentValue(value, retyped(column, type)) : value;
  }

  #decodeOne(stored: unknown, column: Column): unknown {
    const kind = kindOfColumn(column);
    switch (kind) {
      case 'json':
        return parseJson(stored);
      case 'structured':
        return typeof stored === 'string' && /^[[{]/.test(stored) ? parseJson(stored) : stored;
      case 'bigint':
      case 'decimal': {
        const value = loadedDecimal(stored);
        return this.#readsAsText(column) ? numeral(value, column.scale) : numberOr(value);
      }
      case 'bytes':
        return ArrayBuffer.isView(stored) && !this.#savedAsPlainBytes.has(column)
          ? Buffer.from(stored as Uint8Array)
          : stored;
      default: {
        const type = (kind && NATIVE_TYPES[kind]) ?? column.type;
        return this.native.prepareHydratedValue(stored, retyped(column, type));
      }
    }
  }

  #encodeElement(value: unknown, column: Column): unknown {
    if (typeof value === 'bigint') return String(value);
    const kind = kindOfColumn(column);
    if (kind === 'bytes' && ArrayBuffer.isView(value)) {
      return `\\x${Buffer.from(value as Uint8Array).toString('hex')}`;
    }
    const isTemporal = kind === 'timestamp' || kind === 'date' || kind === 'time';
    return isTemporal ? this.#encodeOne(value, column) : value;
  }

  #decodeElement(stored: unknown, column: Column): unknown {
    const kind = kindOfColumn(column);
    if (kind === 'bytes') return fromHex(stored);
    if (kind === 'boolean') return Boolean(stored);
    return kind === 'timestamp' ? this.#decodeOne(stored, column) : stored;
  }

  /**
   * Postgres and MySQL return bigints and decimals as strings, and SQLite as numbers. Entities are
   * written for either, so we go by the property's type, and by what was saved.
   */
  #readsAsText(column: Column): boolean {
    if (column.referencedColumn) return this.#readsAsText(column.referencedColumn);
    if (isCounted(column)) return kindOfColumn(column) === 'bigint';
    return this.#savedAsText.has(column) || (!column.transformer && isDeclaredString(column));
  }
}

/** Reads Postgres's notation for bytes, and leaves anything else as it is. */
function fromHex(value: unknown): unknown {
  const isHex = typeof value === 'string' && value.startsWith('\\x');
  return isHex ? Buffer.from(value.slice(2), 'hex') : value;
}

/** The value that a piece of SQL text means in this column, or in one element of it. */
export function fromText(text: string, column: Column): unknown {
  switch (kindOfColumn(column)) {
    case 'boolean':
      return /^(t|true|y|yes|on|1)$/i.test(text);
    case 'integer':
    case 'real':
      return numberOr(text);
    case 'enum':
      return column.enum?.find((each) => String(each) === text) ?? text;
    case 'json':
      return parseJson(text);
    case 'bytes':
      return /bytea|blob/.test(String(column.type)) && text === ''
        ? Buffer.alloc(0)
        : fromHex(text);
    default:
      return text;
  }
}

/** The elements of an array that is written as Postgres writes it, or as JSON. */
export function fromLiteral(text: string, column: Column): unknown {
  const elements = parseArrayLiteral(text);
  if (elements) return mapDeep(elements, (each) => fromText(each as string, column));
  return column.type === 'simple-enum' ? text.split(',').filter(Boolean) : parseJson(text);
}

/** The same column with another type, and without its transformer. */
function retyped(column: Column, type: unknown): Column {
  const changes = { type, isArray: false, transformer: undefined };
  return Object.assign(Object.create(column) as Column, changes);
}

/** A column on which the native driver does nothing but run the transformer. */
function transformerOf(column: Column): Column {
  return Object.assign(retyped(column, 'text'), { transformer: column.transformer });
}

function mapDeep(value: unknown, convert: (element: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((each) => mapDeep(each, convert));
  return value === null || value === undefined ? null : convert(value);
}

function parseJson(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}

function numberOr(value: unknown): unknown {
  return typeof value === 'string' && !Number.isNaN(Number(value)) ? Number(value) : value;
}

function isDeclaredString({ target, propertyName }: Column): boolean {
  if (typeof target !== 'function') return false;
  const reflect = Reflect as { getMetadata?(key: string, owner: unknown, name: string): unknown };
  return reflect.getMetadata?.('design:type', target.prototype, propertyName) === String;
}
