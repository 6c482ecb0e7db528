import { Container, ContainerModule } from 'inversify';
import { AutoMocker, assertWired, setupAutoMocker, type Mocked } from 'inversify-automocker';
import { injectMemoryFs } from 'inversify-automocker/fs';
import { anyNumber, mock, mockReset, type MockProxy } from 'jest-mock-extended';
import { Clock, exactly, REPO, Till, type Repo } from './model.mjs';

const automocker = new AutoMocker(Till, {
  modules: [new ContainerModule(() => undefined)],
  parent: new Container(),
});

// The identifier decides the type.
exactly<Till>()(automocker.classUnderTest);
exactly<Promise<Till>>()(automocker.build());
exactly<Till>()(setupAutoMocker(Till, { setup: (each) => each.omit(REPO) }).classUnderTest);
exactly<Repo>()(new AutoMocker(REPO).classUnderTest);
exactly<Till>()(automocker.create(Till));
exactly<Clock>()(automocker.get(Clock));
exactly<Repo[]>()(automocker.getAll(REPO));
exactly<unknown>()(automocker.get('Untyped'));
exactly<Mocked<Repo>>()(automocker.getMock(REPO));
exactly<Mocked<Repo>>()(automocker.getMock<Repo>(Symbol()));
exactly<number>()(automocker.callMethod(automocker.classUnderTest, 'add', 1));
exactly<boolean>()(automocker.callMethod(Till, 'open'));

// A mock stands in for the real type, and for the upstream one.
const repo = automocker.getMock(REPO);
export const asReal: [Repo, Till] = [repo, automocker.getMock(Till)];
export const asUpstream: MockProxy<Clock> = automocker.getMock(Clock);
mockReset(repo);
automocker.inject(REPO, mock<Repo>()).inject('Untyped', 1);

repo.find.calledWith(anyNumber()).mockResolvedValue({ id: 1, lines: [] });
repo.audit.record.mockReturnValue(true);
repo.table('orders').count.mockReturnValue(1);
repo.close.mockImplementation(() => undefined);
repo.read.calledWith('a').mockReturnValue('one');
repo.read.mockReturnValue(['one']).mockImplementation((keys) => keys.slice(1));
exactly<string>()(repo.read('a'));
exactly<[keys: string[]][]>()(repo.read.mock.calls);
exactly<string | undefined>()(repo.label);
automocker.stub(REPO, { read: () => 'one', load: async (key) => key.length, close: undefined });
repo.limits = { read: 1, write: 1 };
automocker.stub(REPO, { isOpen: false, opened: new Date(), limits: { read: 1 } });
automocker.stub(Till, { isEmpty: false, add: (amount) => amount + 1 }).add.mockClear();
automocker.getSpy(Till).add.mockReturnValue(1);
injectMemoryFs(automocker, 'Fs');

// @ts-expect-error a wrong result
repo.find.mockResolvedValue('order');
// @ts-expect-error a wrong argument
repo.find.calledWith('one');
// @ts-expect-error a wrong result, deep down
repo.audit.record.mockReturnValue(1);
// @ts-expect-error the result of no overload
repo.read.mockReturnValue(1);
// @ts-expect-error the result of no overload
automocker.stub(REPO, { read: () => 1 });
// @ts-expect-error no such method
repo.save.mockClear();
// @ts-expect-error a wrong member
automocker.stub(REPO, { isOpen: 'no' });
// @ts-expect-error no such member
automocker.stub(REPO, { isClosed: true });
// @ts-expect-error a wrong result
automocker.getSpy(Till).add.mockReturnValue('1');
// @ts-expect-error a wrong value
automocker.inject(Clock, { now: () => 1 });
// @ts-expect-error half a value
automocker.inject(REPO, { isOpen: true });
// @ts-expect-error no value
automocker.inject(Till, undefined);
// @ts-expect-error a wrong item
automocker.injectAll(Clock, [1]);
// @ts-expect-error a wrong class
automocker.useReal(Clock, Till);
// @ts-expect-error a wrong product
automocker.useFactory(Clock, () => 1);
// @ts-expect-error not a method
automocker.callMethod(automocker.classUnderTest, 'isEmpty');
// @ts-expect-error a wrong argument
automocker.callMethod(automocker.classUnderTest, 'add', 'one');
// @ts-expect-error a misspelt option
new AutoMocker(Till, { module: [] });
// @ts-expect-error not a module
assertWired({ modules: [new Container()] });
