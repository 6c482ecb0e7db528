import { spawnSync } from 'node:child_process';

test.each([
  ['require', ['-e', "require('inversify-automocker')"]],
  ['import', ['-e', "import('inversify-automocker')"]],
])('outside Jest, %s of the Jest entry points to the other entries', (_title, args) => {
  const { stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  expect(stderr).toContain("import 'inversify-automocker/sinon'");
  expect(stderr).toContain("import 'inversify-automocker/vitest'");
});

test('the Jest entry does not load jest-mock-extended', () => {
  jest.isolateModules(() => {
    jest.doMock('jest-mock-extended', () => {
      throw new Error('It was loaded.');
    });
    const { find } = new (jest.requireActual('inversify-automocker').AutoMocker)().get('Repo');
    find.calledWith(1).mockReturnValue('one');
    expect(find(1)).toBe('one');
  });
});
