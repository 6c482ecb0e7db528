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
  const lines = [...message.matchAll(/Repo\.(\w+).* is at (.*test\.ts)(:\d+)?\./g)];
  expect(lines.map(([, member]) => member)).toEqual(['find', 'load', 'next', 'count']);
  // A browser knows only the lines of the compiled file, so there the path has to do.
  const isInBrowser = typeof process === 'undefined';
  for (const [index, [, , file, line]] of lines.entries()) {
    expect(file).toMatch(
      isInBrowser ? /\/behaviour\/verify-stub-lines/ : /^test.behaviour.verify-stub-lines/,
    );
    expect(line).toBe(isInBrowser ? undefined : `:${7 + index}`);
  }
});
