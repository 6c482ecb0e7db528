// The TypeORM kit on PGlite beside SQLite: the first test of a process, and each later one.
import { compare, printTable, runJest } from './harness.mjs';

const rows = [];
for (const count of [1, 20, 200]) {
  const results = runJest('8', 'typeorm.bench.js', { ENTITIES: String(count) });
  for (const [clock, name] of Object.entries({ cpu: 'CPU', wall: 'Elapsed' })) {
    const [pglite, sqlite] = ['pglite', 'sqlite'].map((database) =>
      results.filter((each) => each.database === database).map((each) => each[clock]),
    );
    const firsts = [pglite, sqlite].map((times) => `${(times.shift() / 1000).toFixed(1)} s`);
    const title = `PGlite against SQLite at ${count} entities (${name})`;
    const target = count === 20 ? 0.5 : Infinity;
    const later = compare(pglite, sqlite, { unit: 'ms', digits: 0, title, target });
    rows.push([count, name, ...firsts, ...later]);
  }
}
const header = ['Entities', 'Time', 'First on PGlite', 'First on SQLite'];
await printTable([...header, 'Later on PGlite', 'Later on SQLite', 'Ratio', 'Range'], rows);
