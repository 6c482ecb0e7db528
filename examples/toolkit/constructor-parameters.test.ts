import { AutoMocker } from 'inversify-automocker';
import { Archiver } from '../shop';

test('testConstructorParameters() checks the guard of each parameter', () => {
  new AutoMocker(Archiver).testConstructorParameters(({ name, construct }) => {
    expect(construct).toThrow(`${name} is required`);
  });
});
