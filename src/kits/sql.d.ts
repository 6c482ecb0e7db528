// sql.js ships no types, and we only pass it on to TypeORM.
declare module 'sql.js' {
  const initSqlJs: unknown;
  export default initSqlJs;
}
