// Opens a data source with TypeORM's own Postgres driver, on a leased database.
import * as TypeOrm from 'typeorm';
import type { KitSupport } from '../../../toolkit/kit-support.js';
import type { PgliteOptions } from '../options.js';
import { SharedConnection, type Backend } from './connection.js';
import { Lease } from './lease.js';
import { driverOver, loadPg } from './pg.js';
import { leaseWithSchema } from './schema.js';

export async function openOnPglite(
  given: PgliteOptions,
  support: KitSupport,
): Promise<TypeOrm.DataSource> {
  let lease = new Lease();
  let connection: SharedConnection;
  let isOpening = true;
  // This comes before the services are destroyed, because they may wait for the database too.
  support.beforeDispose(() => {
    if (isOpening || lease.isStatementRunning) lease.endTest();
  });
  const source = new TypeOrm.DataSource({
    ...given,
    type: 'postgres',
    driver: driverOver(await loadPg(), () => connection, given.parseInt8 ?? false),
    // The kit does these itself, and makes the schema only if no database has it yet.
    ...{ parseInt8: undefined, dropSchema: false, migrationsRun: false, synchronize: false },
    installExtensions: false,
  } as unknown as TypeOrm.DataSourceOptions);
  const { driver } = source;
  const own = {
    connect: driver.connect.bind(driver),
    afterConnect: driver.afterConnect.bind(driver),
    disconnect: driver.disconnect.bind(driver),
  };

  // The driver asks the database for these only while it lacks them, and migrations may change them.
  const { database, schema, version } = driver;
  const connect = async (backend: Backend): Promise<void> => {
    Object.assign(driver, { database, schema, version, searchSchema: undefined });
    connection = new SharedConnection(backend);
    await own.connect();
    await own.afterConnect();
  };
  const disconnect = async (): Promise<void> => {
    if (Reflect.get(driver, 'master')) await own.disconnect();
  };

  // Which database to connect to depends on the metadata, which TypeORM builds between these two.
  driver.connect = () => Promise.resolve();
  driver.afterConnect = async () => {
    await leaseWithSchema(lease, source, given, (backend, action) =>
      connect(backend).then(action).finally(disconnect),
    );
    await lease.beginSession();
    await connect(lease);
    isOpening = false;
  };
  driver.disconnect = async () => {
    lease.endTest();
    await disconnect();
    await lease.release();
    // The test may initialize the data source again.
    lease = new Lease();
  };
  return source.initialize();
}
