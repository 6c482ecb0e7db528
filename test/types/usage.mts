// Ways to name, pass and fill a mock that do not depend on a library's types.
import type { jest } from '@jest/globals';
import type { ServiceIdentifier } from 'inversify';
import { AutoMocker, type Mocked, type Spied, type Stubs } from 'inversify-automocker';
import { mock, mockDeep, mockFn } from 'jest-mock-extended';
import type { CalledWithMock, DeepMockProxy, MockProxy } from 'jest-mock-extended';
import { Clock, exactly, REPO, Till, type Order, type Repo } from './model.mjs';

declare function takes<T>(value: T): void;

const automocker = new AutoMocker();
const repo = automocker.getMock(REPO);

interface Mailer {
  readonly outbox: { count(): number };
  send(to: string, text?: string): Promise<boolean>;
}
interface BulkMailer extends Mailer {
  sendAll(to: string[]): void;
}
const mailer = automocker.getMock<Mailer>('Mailer');

// A declared type says what a plain identifier stands for.
takes<Mocked<Mailer>>(automocker.getMock(Symbol()));
takes<Mocked<Repo>>(automocker.getMock('Repo'));
takes<Mocked<Mailer>[]>(automocker.getMocks('Mailer', 2));
takes<Mocked<Mailer>>(automocker.stub('Mailer', { send: async () => true }));
takes<Spied<Mailer>>(automocker.getSpy('Mailer'));
takes<Mailer>(automocker.getMock('Mailer'));
takes<MockProxy<Mailer>>(automocker.getMock('Mailer'));

// Other names for a mock.
takes<Mocked<Mailer>>(automocker.getMock<BulkMailer>('Mailer'));
takes<Mocked<Pick<Repo, 'find'>>>(repo);
takes<Mocked<Mailer>['send']>(mailer.send);
takes<Mocked<Mailer['outbox']>>(mailer.outbox);
takes<Mocked<Mailer['send']>>(mailer.send);
takes<Partial<Mailer>>(mailer);
takes<MockProxy<Mailer>>(mailer);
takes<MockProxy<Pick<Repo, 'read' | 'load' | 'table'>>>(repo);
takes<DeepMockProxy<Mailer>>(mailer);
takes<jest.Mocked<Mailer>>(mailer);
takes<jest.Mock<Mailer['send']>>(mailer.send);
takes<jest.MockedFunction<Mailer['send']>>(mailer.send);
takes<jest.SpiedFunction<Mailer['send']>>(mailer.send);
takes<CalledWithMock<Mailer['send']>>(mailer.send);
takes<MockProxy<Mailer>>(automocker.getSpy<Mailer>('Mailer'));
takes<Spied<Clock>>(automocker.getMock(Clock));
takes<unknown>(mailer.send as jest.Mock);
takes<unknown>({} as Mocked<Mailer>);

// The library's own mocks serve as ours.
takes<Mocked<Clock>>(mock<Clock>());
takes<Mocked<Mailer>>(mockDeep<Mailer>());
takes<Spied<Clock>>(mock<Clock>());
repo.audit = mock<Repo['audit']>();
repo.find = mockFn<Repo['find']>();
repo.audit = automocker.getMock<Repo['audit']>('Audit');

// Types that are read from a mock.
exactly<[to: string, text?: string]>()(mailer.send.mock.calls[0]);
exactly<[to: string, text?: string]>()([] as unknown as Parameters<typeof mailer.send>);
exactly<Promise<boolean>>()({} as ReturnType<typeof mailer.send>);
exactly<keyof Mailer>()('send' as keyof Mocked<Mailer>);
exactly<Promise<Order | undefined>>()(repo.find(1));
exactly<Promise<boolean>>()(mailer.send.call(undefined, 'Ada') as Promise<boolean>);
exactly<Promise<number>>()(repo.load<number>('count'));
repo.read.mockReturnValueOnce(['one']).mockReturnValueOnce('two').mockName('read');
repo.read.mockClear().mockReturnValue('one');
mailer.send.mockImplementation(async (to, text) => to === text?.trim());

// Helpers that are generic.
export function mockOf<T>(id: ServiceIdentifier<T>): Mocked<T> {
  return automocker.getMock(id);
}
export function spyOf<T>(id: ServiceIdentifier<T>): Spied<T> {
  return automocker.getSpy(id);
}
export function realOf<T>(id: ServiceIdentifier<T>): T[] {
  return [automocker.getMock(id), automocker.getSpy(id), ...automocker.getMocks(id, 2)];
}
export function stubbed<T>(id: ServiceIdentifier<T>, members: Stubs<T>): Mocked<T> {
  return automocker.stub(id, members);
}
export function sendWith<T extends Mailer>(given: Mocked<T>): Promise<boolean> {
  return given.send('Ada');
}
declare function unwrap<T>(given: Mocked<T>): T;
takes<Mailer>(unwrap(mailer));

interface Store<T> {
  current: T;
  all(): Promise<T[]>;
  first(): T;
  last(): Promise<T>;
  save(item: T): void;
}
export function storeOf<T>(item: T): Mocked<Store<T>> {
  const store = automocker.getMock<Store<T>>('Store');
  store.save.mockClear();
  store.save(item);
  store.save.calledWith(item);
  store.all.mockResolvedValue([item]);
  store.first.mockReturnValue(item);
  store.last.mockResolvedValue(item);
  takes<T>(store.first());
  takes<Store<T>>(store);
  return store;
}

// Types that are no plain interface.
exactly<unknown>()(automocker.getMock('Untyped'));
exactly<string>()(automocker.getMock<string>('Name'));
takes<boolean>(automocker.getMock<boolean>('Flag'));
automocker.getMock<Mailer | undefined>('Mailer')?.send.mockClear();
automocker.getMock<Mailer | BulkMailer>('Mailer').send.mockResolvedValue(true);
automocker.getMock<Mailer & Clock>('Both').now.mockReturnValue(new Date());
automocker.getMock<Mailer[]>('Mailers')[0].send.mockClear();
automocker.getMock<Record<string, Mailer>>('Mailers').smtp.send.mockClear();
automocker.getMock<Record<string, () => number>>('Counters').any.mockReturnValue(1);
automocker.getMock<Record<string, string>>('Env').HOME = '/';
automocker.getMock<Partial<Mailer>>('Mailer').send.mockClear();
automocker.getMock<Map<string, number>>('Prices').get.mockReturnValue(1);
automocker.getMock<Iterable<number>>('Prices')[Symbol.iterator].mockClear();
automocker.getMock<(name: string) => Mailer>('Factory')('smtp').send.mockClear();
automocker.getMock<() => Promise<Mailer>>('Provider').mockResolvedValue(mailer);
(await automocker.getMock<() => Promise<Mailer>>('Provider')()).send.mockClear();
automocker.getMock<{ mailer?: Mailer }>('Holder').mailer?.send.mockClear();
automocker.getMock<{ done: (() => void) | null }>('Holder').done?.mockClear();
automocker.getMock<typeof Till>('Class').open.mockReturnValue(true);
automocker.getMock<typeof Till>('Class').prototype.add.mockReturnValue(1);
automocker.getMock<{ done: (() => void) | undefined }>('Holder').done = undefined;
automocker.getMock<{ since: Date | Clock }>('Holder').since = new Date();
automocker.getMock<{ kind: 'a'; other?: undefined; run(): void }>('Variant').run.mockClear();
automocker.getSpy<{ kind: 'a'; other?: undefined; run(): void }>('Variant').run.mockClear();
automocker.getSpy<() => number>('Counter').mockReturnValue(1);
automocker.getMock<{ fail(): never }>('Guard').fail.mockImplementation(() => {
  throw new Error('Denied');
});

interface Loose {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as users write it
  anything: any;
  something: unknown;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- as users write it
  run(...args: any[]): any;
  bag: object;
}
const loose = automocker.getMock<Loose>('Loose');
loose.anything.at.all = loose.run(1).at.all;
loose.something = 1;
loose.bag = { size: 1 };
loose.run.calledWith(1, 'two').mockReturnValue(3);
loose.run.mockImplementation((first: number) => first);

// @ts-expect-error a method with other parameters
takes<{ sendAll(to: number): void }>(automocker.getMock<BulkMailer>('Mailer'));
// @ts-expect-error a method with another result
takes<{ send(to: string): Promise<string> }>(mailer);
// @ts-expect-error a mock of less
takes<Mocked<BulkMailer>>(mailer);
// @ts-expect-error a real object is no mock
takes<Mocked<Clock>>({ now: () => new Date() });
// @ts-expect-error a wrong argument
mailer.send(1);
// @ts-expect-error a readonly member
repo.isOpen = true;
// @ts-expect-error a readonly member
mailer.outbox = automocker.getMock<Mailer['outbox']>('Outbox');
