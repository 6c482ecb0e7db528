import { AutoMocker } from 'inversify-automocker';
import { expectError } from '../support';

test('verify gives the line of each unused stub', () => {
  const automocker = new AutoMocker();
  const repo = automocker.get('Repo');
  repo.find.mockReturnValue(1);
  repo.load.calledWith(1).mockResolvedValue(1);
  repo.next.mockReturnValueOnce(1);
  automocker.stub('Repo', { count: () => 1 });
  const { message } = expectError(() => automocker.verify(), 'VERIFY_FAILED');
  const lines = [...message.matchAll(/Repo\.(\w+).* is at test.behaviour.stub-sites.*:(\d+)\./g)];
  expect(lines.map(([, member, line]) => `${member} ${line}`)).toEqual([
    'find 7',
    'load 8',
    'next 9',
    'count 10',
  ]);
});
