// Generic and overloaded methods, and members whose types only look like objects.
import { expect } from '@jest/globals';
import { AutoMocker } from 'inversify-automocker';
import { anyNumber, anyString, captor } from 'jest-mock-extended';
import { exactly, type Order } from './model.mjs';

type Sku = string & { readonly brand: 'Sku' };

type Filter = { sku?: string } | Filter[];

interface Settings {
  level: 'info' | (string & {});
  port: 80 | (number & {});
  sku: Sku;
  spare?: Sku | null;
  owner: { sku: Sku; greet(): void };
  read<T extends string>(key: T): T extends 'x' ? 1 : 2;
  word<T extends string>(key: T): T extends 'x' ? 'one' : 'two';
  load<T extends string>(key: T): Promise<T extends 'order' ? Order : { total: number }>;
  text<T extends { raw?: boolean }>(options: T): T extends { raw: true } ? Uint8Array : string;
  size<T>(value: T): T extends string ? number : never;
  wait<T extends boolean>(later: T): T extends true ? Promise<number> : number;
  list<T extends { all?: boolean }>(options: T): Promise<T extends { all: true } ? Order[] : Order>;
  top<T extends { one?: boolean }>(options: T): T extends { one: true } ? Order | null : Order[];
  body<T extends { raw?: boolean }>(options: T): T extends { raw: true } ? Uint8Array : Order;
  pick<K extends keyof Order>(key: K): Order[K];
  column<T>(name: keyof T): number;
  echo<T>(value: T): T;
  skuOf(order: Order): Sku;
  place(order: { sku: string; at: Date; lines: { count: number }[] }, note?: string): number;
  search(filter: Filter): number;
  convert(value: 1): 'a';
  convert(value: 2): 'b';
  convert(value: 3): 'c';
  convert(value: 4): 'd';
  convert(value: 5): 'e';
  convert(value: 6): 'f';
  convert(value: 7): 'g';
}

declare const sku: Sku;
const order = { id: 1, lines: [] };
const automocker = new AutoMocker();
const settings = automocker.getMock<Settings>('Settings');
const spy = automocker.getSpy<Settings>('Settings');

export const asReal: Settings[] = [settings, spy];

settings.level = 'debug';
settings.port = 8080;
settings.sku = settings.owner.sku = sku;
settings.spare = sku;
settings.skuOf.mockReturnValue(sku);
exactly<Sku>()(settings.skuOf(order));
automocker.stub<Settings>('Settings', { level: 'debug', port: 1, sku, owner: { sku } });
// @ts-expect-error not branded
settings.sku = 'tea';
// @ts-expect-error not branded
automocker.stub<Settings>('Settings', { sku: 'tea' });

settings.read.mockReturnValue(1).mockReturnValueOnce(2);
settings.read.calledWith('x').mockReturnValue(1);
settings.read.mockImplementation((key) => (key === 'x' ? 1 : 2));
settings.word.mockReturnValue('one');
settings.load.calledWith('order').mockResolvedValue(order);
settings.text.mockReturnValue(new Uint8Array()).mockReturnValue('text');
settings.size.mockReturnValue(100);
settings.wait.mockReturnValue(1).mockReturnValue(Promise.resolve(1));
settings.list.mockResolvedValue([order]).mockResolvedValue(order);
settings.top.mockReturnValue([order]).mockReturnValue(order).mockReturnValue(null);
settings.body.mockReturnValue(new Uint8Array()).mockReturnValue(order);
settings.pick.calledWith('id').mockReturnValue(1);
settings.echo.mockImplementation((value) => value);
spy.read.mockReturnValue(1);
automocker.stub<Settings>('Settings', { read: () => 1, load: async () => order });
automocker.stub<Settings>('Settings', { read: (key) => (key === 'x' ? 1 : 2) });
automocker.stub<Settings>('Settings', {} as Settings);
exactly<1>()(settings.read('x'));
exactly<2>()(spy.read('y'));
exactly<number>()(settings.pick('id'));
// @ts-expect-error the result of no branch
settings.read.mockReturnValue(3);
// @ts-expect-error the result of no branch
spy.word.mockReturnValue(1);
// @ts-expect-error the result of no branch
settings.load.mockResolvedValue('order');
// @ts-expect-error the result of no branch
automocker.stub<Settings>('Settings', { read: () => 'one' });
// @ts-expect-error the result of no branch
settings.size.mockReturnValue('one');
// @ts-expect-error the result of no branch
settings.wait.mockReturnValue({});
// @ts-expect-error the result of no branch
settings.list.mockResolvedValue([{ id: 'one', lines: [] }]);
// @ts-expect-error the result for no key
settings.pick.mockReturnValue(true);

// Without a `T`, no argument fits this parameter.
settings.column.calledWith('id').mockReturnValue(1);
settings.column.mockImplementation((name: string) => name.length);
// @ts-expect-error a wrong result
settings.column.mockReturnValue('one');
// @ts-expect-error a wrong result
settings.column.mockImplementation(() => 'one');

// An object literal inherits members with these names.
declare class Money {
  ['constructor']: typeof Money;
  cents: number;
  valueOf(): number;
}
automocker.stub<Money>('Money', { cents: 1 });
automocker.stub<{ price: Money }>('Offer', { price: { cents: 1 } });

settings.convert.calledWith(1).mockReturnValue('a');
settings.convert.calledWith(5).mockReturnValue('e');
automocker.stub<Settings>('Settings', { convert: (_value: 1) => 'a' as const });
exactly<'a'>()(settings.convert(1));
// @ts-expect-error the result of another overload
settings.convert.calledWith(5).mockReturnValue('f');
// @ts-expect-error the arguments of no overload
settings.convert.calledWith(8);

settings.place.calledWith(expect.any(Object), expect.stringContaining('gift'));
settings.place.calledWith({ sku: 'tea', at: expect.any(Date), lines: expect.arrayContaining([]) });
settings.place.calledWith({ sku: anyString(), at: captor(), lines: [{ count: anyNumber() }] });
settings.search.calledWith([{ sku: 'tea' }, [{ sku: expect.any(String) }]]);
// @ts-expect-error a wrong value beside a matcher
settings.place.calledWith({ sku: 1, at: expect.any(Date), lines: [] });
// @ts-expect-error a missing member
settings.place.calledWith({ at: expect.any(Date) });
