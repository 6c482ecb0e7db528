import { AutoMocker } from 'inversify-automocker';
import { resetAllWhenMocks, verifyAllWhenMocksCalled, when } from 'jest-when';
import { expectError } from '../support';

let automocker, find;
beforeEach(() => {
  automocker = new AutoMocker({ mocks: 'strict' });
  ({ find } = automocker.get('Repo'));
});

describe('jest-when', () => {
  afterEach(() => resetAllWhenMocks());

  test('takes a mock as an argument, and leaves other calls to the mode', () => {
    const [mailer, clock] = [automocker.get('Mailer'), automocker.get('Clock')];
    when(find).calledWith(mailer).mockReturnValue('mailer');
    expect(find(mailer)).toBe('mailer');
    expectError(() => find(clock), 'UNSTUBBED_CALL', 'Repo.find([Mock Clock])');
    verifyAllWhenMocksCalled();
  });

  test('leaves other calls to the earlier stubs', () => {
    find.mockReturnValue(0).calledWith(1).mockReturnValue('ours');
    when(find).calledWith(2).mockReturnValue('theirs');
    expect([find(1), find(2), find(3)]).toEqual(['ours', 'theirs', 0]);
  });

  test('leaves no stub behind when it is reset', () => {
    when(find).calledWith(1).mockReturnValue(1);
    resetAllWhenMocks();
    automocker.verify();
    when(find).calledWith(1).mockReturnValue(1);
    automocker.reset();
    resetAllWhenMocks();
    expectError(() => find(1), 'UNSTUBBED_CALL');
  });
});

describe("Jest's whenCalledWith", () => {
  test("keeps Jest's rules, and leaves other calls to our stubs and the mode", () => {
    find.whenCalledWith(1).mockReturnValue('always').mockReturnValueOnce('once');
    find.calledWith(2).mockReturnValue('ours');
    expect([find(1), find(1), find(2)]).toEqual(['once', 'always', 'ours']);
    automocker.verify();
    expectError(() => find(1, 'more'), 'UNSTUBBED_CALL');
  });

  test('is reported by verify if no call reaches it, until a reset', () => {
    find.whenCalledWith(1).mockReturnValue(1);
    find.whenCalledWith(2).mockReturnValue(2);
    find(1);
    expectError(
      () => automocker.verify(),
      'VERIFY_FAILED',
      '1 problem',
      'Repo.find(2) was stubbed',
    );
    jest.resetAllMocks();
    automocker.verify();
  });
});
