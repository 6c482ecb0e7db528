import { AutoMocker, type Mocked } from 'inversify-automocker/sinon';
import sinon, { type SinonSpy, type SinonStub, type SinonStubbedInstance } from 'sinon';
import { Clock, exactly, REPO, Till, type Repo } from './model.mjs';

const automocker = new AutoMocker(Till);
const repo = automocker.getMock(REPO);

exactly<Mocked<Repo>>()(repo);
export const asReal: Repo = repo;
export const asStub: SinonStub<[text: string], boolean> = repo.audit.record;
export const asAnyStub: [SinonStub, SinonSpy] = [repo.find as SinonStub, repo.find as SinonSpy];
export const asUpstream: SinonStubbedInstance<Clock> = automocker.getMock(Clock);

repo.find.withArgs(1).resolves({ id: 1, lines: [] });
repo.find.withArgs(sinon.match.number).onFirstCall().rejects(new Error('Gone'));
repo.audit.record.callsFake((text) => text.length > 0);
repo.table('orders').count.returns(1);
repo.close.throws();
repo.read.withArgs('a').returns('one');
repo.read.returns(['one']).returns('one');
repo.load.resolves(1);
automocker.getSpy(Till).add.returns(1);
automocker.stub(REPO, { read: () => 'one' }).read.resetHistory();
exactly<[id: number]>()(repo.find.firstCall.args);
exactly<[id: number][]>()(repo.find.args);
exactly<string>()(repo.read('a'));

sinon.assert.calledOnce(repo.find);
sinon.assert.calledWith(repo.find, 1);
sinon.assert.calledWith(repo.find.firstCall, 1);
sinon.assert.calledWith(repo.read, 'a');
sinon.assert.calledOnceWithExactly(repo.audit.record, sinon.match.string);
sinon.assert.calledWithMatch(automocker.getSpy(Till).add, 1);
sinon.assert.callOrder(repo.find, repo.audit.record);
sinon.assert.notCalled(automocker.getMock<() => void>('Callback'));

// @ts-expect-error a wrong result
repo.find.resolves('order');
// @ts-expect-error a wrong argument
repo.find.withArgs('one');
// @ts-expect-error a wrong argument
sinon.assert.calledWith(repo.find, 'one');
// @ts-expect-error the result of no overload
repo.read.returns(1);
// @ts-expect-error the result of another overload
repo.read.withArgs('a').returns(['one']);

// These names are also members of a Sinon stub.
interface Services {
  cache: { get(key: string): number };
  db: { users: { set(id: number, name: string): boolean } };
  config: { value: string };
  job: { reset(hard: boolean): number; id: number };
  http: { (url: string): string; get(url: string): number; id: number };
  read<T extends string>(key: T): T extends 'x' ? 1 : 2;
}
const { cache, db, config, job, http, read } = automocker.getMock<Services>('Services');

cache.get.withArgs('tea').returns(3);
db.users.set.returns(true);
config.value = 'dark';
job.reset.returns(1);
http.get.returns(1);
http.returns('page');
read.withArgs('x').returns(1);
exactly<number>()(job.reset(true));
exactly<number>()(http.get('/'));
exactly<number>()(http.id);
sinon.assert.calledWith(db.users.set, 1, 'Ada');
sinon.assert.calledWith(http.get, '/');
sinon.assert.calledOnce(http);
// @ts-expect-error a wrong result
cache.get.returns('three');
