// The behaviour suite stubs in Jest's words. This puts Sinon's in their place, so that the suite
// calls nothing but Sinon's own API on the mocks.
const WORDS = [
  ["'inversify-automocker'", "'inversify-automocker/sinon'"],
  // Only tests that are left out use it, and it does not load outside Jest.
  [/^import .* 'jest-mock-extended';$/gm, ''],
  ['._isMockFunction', '.isSinonProxy'],
  ['.mock.calls', '.args'],
  ['.calledWith(', '.withArgs('],
  ...Object.entries({
    mockReturnValue: 'returns',
    mockResolvedValue: 'resolves',
    mockRejectedValue: 'rejects',
    mockImplementation: 'callsFake',
  }).flatMap(([jest, sinon]) => [
    [`.${jest}(`, `.${sinon}(`],
    [`.${jest}Once(`, `.onFirstCall().${sinon}(`],
  ]),
];

exports.toSinon = (source) =>
  WORDS.reduce((text, [jest, sinon]) => text.replaceAll(jest, sinon), source);
