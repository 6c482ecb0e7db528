import { AutoMocker } from 'inversify-automocker';
import { debug, when } from 'vitest-when';
import { expectError } from '../support';

test('vitest-when stubs a member, and leaves other calls to earlier stubs and the mode', () => {
  const automocker = new AutoMocker({ mocks: 'strict' });
  const [{ find }, mailer] = [automocker.get('Repo'), automocker.get('Mailer')];
  find.calledWith(0).mockReturnValue('ours');
  when(find).calledWith(1).thenReturn('one');
  when(find).calledWith(mailer).thenReturn('mailer');
  expect([find(0), find(1), find(mailer)]).toEqual(['ours', 'one', 'mailer']);
  expectError(() => find(2), 'UNSTUBBED_CALL', 'Repo.find(2)');
  expect(debug(find, { log: false }).description).toContain('2 stubbings');
});
