import { Container } from 'inversify';
import { AutoMocker } from 'inversify-automocker';
import { ActionDispatcher, loadDefaultModules, SetModelCommand, TYPES } from 'sprotty';

// The dispatcher holds other actions back until it has seen this one.
const CANVAS_IS_READY = { kind: 'initializeCanvasBounds', newCanvasBounds: {} };

const modules = [];
loadDefaultModules({ load: (...loaded) => modules.push(...loaded) });
const parent = new Container();
loadDefaultModules(parent);

describe.each([
  ['modules', { modules }],
  ['a parent', { parent }],
])("sprotty's dispatcher, wired by %s", (_title, wiring) => {
  test('turns an action into a real command for the mocked stack', async () => {
    const automocker = new AutoMocker(TYPES.IActionDispatcher, wiring);
    const stack = automocker.getMock(TYPES.ICommandStack);
    const action = { kind: 'setModel', newRoot: { type: 'graph', id: 'root' } };

    await automocker.classUnderTest.dispatch(CANVAS_IS_READY);
    stack.execute.mockClear();
    await automocker.classUnderTest.dispatch(action);

    expect(automocker.classUnderTest).toBeInstanceOf(ActionDispatcher);
    expect(stack.execute.mock.calls).toEqual([[expect.any(SetModelCommand)]]);
    expect(stack.execute.mock.calls[0][0].action).toBe(action);
    expect(await automocker.get(TYPES.IActionDispatcherProvider)()).toBe(automocker.classUnderTest);
  });

  test('warns the mocked logger of an action that nothing handles', async () => {
    const automocker = new AutoMocker(TYPES.IActionDispatcher, wiring);
    const logger = automocker.getMock(TYPES.ILogger);
    automocker.getMock(TYPES.ICommandStack);
    const dispatcher = automocker.classUnderTest;
    await dispatcher.dispatch(CANVAS_IS_READY);

    await expect(dispatcher.dispatch({ kind: 'unheard' })).rejects.toThrow('Missing handler');
    expect(logger.warn).toHaveBeenCalledWith(dispatcher, expect.any(String), { kind: 'unheard' });
  });
});
