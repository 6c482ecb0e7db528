// `args`, `createMock`, `stub` with a mock, and `calls`, on each entry point.
import type { ServiceIdentifier } from 'inversify';
import * as onJest from 'inversify-automocker';
import * as onSinon from 'inversify-automocker/sinon';
import * as onVitest from 'inversify-automocker/vitest';

interface Row {
  readonly id: number;
  readonly owner: { name: string; greet(): string };
  save(force: boolean): Promise<number>;
  copy(): Row;
}

declare class Pool {
  private secret: string;
  readonly size: number;
  constructor(size: number);
  take(): Row;
}

type Compute = ((input: number) => string) & { readonly version: number };

declare const row: Row;

export const stubAny = <T,>(id: ServiceIdentifier<T>, members: onJest.Stubs<T>): onJest.Mocked<T> =>
  new onJest.AutoMocker().stub(id, members);

{
  const automocker = new onJest.AutoMocker(Pool, { args: { size: 1 } });
  onJest.setupAutoMocker(Pool, { args: [1] });
  // @ts-expect-error -- arguments come in an object or an array
  new onJest.AutoMocker(Pool, { args: 1 });

  const pool = automocker.createMock(Pool);
  const mock = automocker.createMock<Row>('Row');
  pool.take.mockReturnValue(automocker.createMock<Row>());
  // @ts-expect-error -- a pool gives rows
  pool.take.mockReturnValue(1);

  automocker.stub(mock, { id: 1, owner: { name: 'Ada' } }).save.mockResolvedValue(1);
  automocker.stub(mock, { save: async (force) => (force ? 1 : 0), copy: () => row });
  automocker.stub(pool, { size: 1, take: () => row }).take.mockClear();
  automocker.stub(automocker.getMocks(Pool, 2)[0]!, { size: 2 });
  automocker.stub(automocker.createMock<Compute>(), { version: 2 }).mockReturnValue('a');
  // @ts-expect-error -- an id is a number
  automocker.stub(mock, { id: 'one' });
  // @ts-expect-error -- a row has no such member
  automocker.stub(mock, { colour: 1 });
  // @ts-expect-error -- saving gives a number
  automocker.stub(mock, { save: async () => 'one' });
  // @ts-expect-error -- a version is a number
  automocker.stub(automocker.createMock<Compute>(), { version: 'two' });
  automocker.stub(Pool, {
    // @ts-expect-error -- the error for an identifier stays on the member
    size: 'one',
  });
  automocker.stub<Row>('Row', {
    // @ts-expect-error -- likewise
    id: 'one',
  });
  // @ts-expect-error -- a class stands for its instances
  automocker.stub(Pool, { prototype: {} });

  const calls: onJest.RecordedCall[] = automocker.calls();
  calls.push(...automocker.calls(Pool), ...automocker.calls('Row', { name: 'a' }));
  calls.push(...automocker.calls(mock), ...automocker.calls(automocker.getSpy(Pool)));
  // @ts-expect-error -- this is a mistyped key of TYPES
  automocker.calls(undefined);
}

{
  const automocker = new onVitest.AutoMocker(Pool, { args: { size: 1 } });
  const mock = automocker.stub(automocker.createMock<Row>(), { id: 1, copy: () => row });
  automocker.stub(mock, { save: async (force) => Number(force) }).save.mockResolvedValue(1);
  automocker.stub(automocker.createMock<Compute>(), { version: 2 }).mockReturnValue('a');
  // @ts-expect-error -- saving gives a number
  automocker.stub(mock, { save: async () => 'one' });
  automocker.calls(mock) satisfies onVitest.RecordedCall[];
}

{
  const automocker = new onSinon.AutoMocker(Pool, { args: { size: 1 } });
  const mock = automocker.stub(automocker.createMock<Row>(), { id: 1, copy: () => row });
  automocker.stub(mock, { save: async (force) => Number(force) }).save.resolves(1);
  automocker.stub(automocker.createMock<Compute>(), { version: 2 }).returns('a');
  // @ts-expect-error -- saving gives a number
  automocker.stub(mock, { save: async () => 'one' });
  automocker.calls(mock) satisfies onSinon.RecordedCall[];
}
