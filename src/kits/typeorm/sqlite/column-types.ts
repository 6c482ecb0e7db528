// Which SQLite type stands in for each column type of Postgres and MySQL.
import type { EntityMetadata } from 'typeorm';
import { problem } from '../../../model/error.js';
import { REAL_DATABASE } from '../advice.js';

export type Column = EntityMetadata['columns'][number];

/** For each kind of value: the type in the table, and the column types that hold such values. */
const KINDS = {
  text: [
    'text',
    `text, tinytext, mediumtext, longtext, ntext, clob, nclob, citext, string, char, nchar,
    character, national char, native character, varchar, nvarchar, varchar2, nvarchar2,
    national varchar, char varying, character varying, varying character, uuid, uniqueidentifier,
    xml, jsonpath, ltree, tsvector, tsquery, cidr, inet, inet4, inet6, macaddr, macaddr8,
    int4range, int8range, numrange, tsrange, tstzrange, daterange, int4multirange, int8multirange,
    nummultirange, tsmultirange, tstzmultirange, datemultirange, line, lseg, box, path, polygon,
    linestring, multipoint, multilinestring, multipolygon, geometrycollection`,
  ],
  integer: ['smallint', 'int, integer, int2, int4, tinyint, smallint, mediumint, year'],
  bigint: ['bigint', 'bigint, int8, unsigned big int'],
  decimal: ['decimal', 'decimal, dec, numeric, fixed'],
  real: ['real', 'real, float, float4, float8, double, double precision'],
  boolean: ['boolean', 'boolean, bool'],
  timestamp: [
    'datetime',
    `datetime, datetime2, datetimeoffset, smalldatetime, timestamp, timestamptz,
    timestamp with time zone, timestamp without time zone, timestamp with local time zone`,
  ],
  date: ['date', 'date'],
  time: ['time', 'time, timetz, time with time zone, time without time zone'],
  enum: ['varchar', 'enum, simple-enum'],
  list: ['text', 'set, simple-array'],
  json: ['text', 'json, jsonb, simple-json'],
  /** Saved either as text or as an object. */
  structured: ['text', 'hstore, interval, point, circle, cube, vector, halfvec'],
  /** SQLite converts nothing in a blob column, so it also suits types that take text or numbers. */
  bytes: [
    'blob',
    `blob, tinyblob, mediumblob, longblob, bytea, binary, varbinary, bit, varbit, bit varying,
    money`,
  ],
} as const;

export type Kind = keyof typeof KINDS;

const KIND_OF_TYPE = new Map<string, Kind>(
  Object.entries(KINDS).flatMap(([kind, [, types]]) =>
    types.split(/,\s+/).map((type) => [type, kind as Kind] as const),
  ),
);

/** By name, for a test environment may have its own copy of each constructor. */
const KIND_OF_CLASS = new Map<string, Kind>([
  ['String', 'text'],
  ['Number', 'integer'],
  ['Boolean', 'boolean'],
  ['Date', 'timestamp'],
  ['Buffer', 'bytes'],
  ['Uint8Array', 'bytes'],
]);

/** `undefined` if SQLite cannot stand in, or if the column has no type, as in a view. */
export function kindOfColumn({ type }: Column): Kind | undefined {
  return typeof type === 'function' ? KIND_OF_CLASS.get(type.name) : KIND_OF_TYPE.get(type);
}

/** Whether the database numbers the rows in this column. */
export function isCounted(column: Column): boolean {
  return column.isGenerated && column.generationStrategy !== 'uuid';
}

export function columnPathOf(column: Column): string {
  return `${column.entityMetadata.name}.${column.propertyPath}`;
}

/** The type to create the column with. `native` is its own type, if SQLite has that. */
export function storageOf(column: Column, native: string | undefined): string {
  const kind = kindOfColumn(column);
  if (!kind) throw unsupported(column);
  if (column.isArray || kind === 'json') return 'text';
  // SQLite numbers the rows only in a key of exactly this type.
  if (isCounted(column)) return 'integer';
  return native ?? KINDS[kind][0];
}

function unsupported(column: Column): Error {
  const { type } = column;
  if (typeof type === 'string') {
    return problem('INVALID_OPTION', {
      what: `SQLite cannot stand in for the column ${columnPathOf(column)}, whose type is '${type}'.`,
      fix: `Leave ${column.entityMetadata.name} out of entities and mock its repository, or ${REAL_DATABASE}.`,
    });
  }
  return problem('INVALID_OPTION', {
    what: `The column ${columnPathOf(column)} names no database type, and none follows from its TypeScript type.`,
    fix: "Name the type, as in @Column('text'). A union such as string | null always needs that.",
  });
}
