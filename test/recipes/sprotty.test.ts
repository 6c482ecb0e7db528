// sprotty's wiring function, with plain Inversify as the reference.
import 'reflect-metadata';
import { Container } from 'inversify';
import { assertWired, AutoMocker } from 'inversify-automocker';
import * as sprotty from 'sprotty';

const { loadDefaultModules, TYPES } = sprotty;

function wire(container: Container) {
  loadDefaultModules(container);
  container.bind(TYPES.ModelSource).to(sprotty.LocalModelSource).inSingletonScope();
}

const classesOf = (objects: object[]) => objects.map(({ constructor }) => constructor);

test.each([
  'IActionHandlerInitializer',
  'IVNodePostprocessor',
  'KeyListener',
  'MouseListener',
] as const)('wire gives the same list of %s as production', (name) => {
  const production = new Container();
  wire(production);
  const expected = classesOf(production.getAll(TYPES[name]));

  const actual = classesOf(new AutoMocker({ wire }).getAll<object>(TYPES[name]));

  expect(expected.length).toBeGreaterThan(1);
  expect(actual).toEqual(expected);
});

test('an override reaches a command that a factory builds in a child container', () => {
  const automocker = new AutoMocker({ wire });
  const command = automocker.getMock(sprotty.SetModelCommand);

  const registrations = automocker.getAll<sprotty.CommandRegistration>(TYPES.CommandRegistration);
  const registration = registrations.find(({ kind }) => kind === 'setModel');

  expect(registration?.factory({ kind: 'setModel' })).toBe(command);
});

test('assertWired can ignore the action that each command gets from its child container', () => {
  const ignore = [TYPES.Action];

  expect(() => assertWired({ wire })).toThrow('SetModelCommand → Action');
  expect(() => assertWired({ wire, ignore })).not.toThrow();
  expect(() => assertWired({ wire: loadDefaultModules, ignore })).toThrow('→ ModelSource');
});
