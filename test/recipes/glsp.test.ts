// A whole GLSP diagram module on Inversify 6, with Sinon stubs.
import 'reflect-metadata';
import * as glsp from '@eclipse-glsp/server/node';
import { injectable } from 'inversify';
import { AutoMocker } from 'inversify-automocker/sinon';

@injectable()
class DiskStorage implements glsp.SourceModelStorage {
  loadSourceModel() {}
  saveSourceModel() {
    throw new Error('The real storage was used.');
  }
}

@injectable()
class Configuration implements glsp.DiagramConfiguration {
  typeMapping = glsp.getDefaultMapping();
  shapeTypeHints = [];
  edgeTypeHints = [];
  layoutKind = glsp.ServerLayoutKind.NONE;
  needsClientLayout = true;
  animatedUpdate = false;
}

@injectable()
class DiagramModule extends glsp.DiagramModule {
  readonly diagramType = 'flow';
  protected bindSourceModelStorage() {
    return DiskStorage;
  }
  protected bindModelState() {
    return glsp.DefaultModelState;
  }
  protected bindDiagramConfiguration() {
    return Configuration;
  }
  protected bindGModelFactory() {
    return glsp.GModelFactoryNullImpl;
  }
}

test('a save goes through the real dispatcher and handler to the mocked storage', async () => {
  const glspClient = { process: jest.fn() };
  const automocker = new AutoMocker<glsp.ActionDispatcher>(glsp.ActionDispatcher, {
    modules: [
      glsp.createAppModule({ ...glsp.defaultLaunchOptions, consoleLog: false, fileLog: false }),
      new DiagramModule(),
      glsp.createClientSessionModule({
        clientId: 'editor',
        clientActionKinds: [glsp.SetDirtyStateAction.KIND],
        glspClient,
      }),
    ],
    wire(container) {
      const initializers = container.getAll<glsp.ClientSessionInitializer>(
        glsp.ClientSessionInitializer,
      );
      initializers.forEach((initializer) => initializer.initialize());
    },
  });
  const storage = automocker.getMock<glsp.SourceModelStorage>(glsp.SourceModelStorage);
  const action = glsp.SaveModelAction.create();

  await automocker.classUnderTest.dispatch(action);

  expect(storage.saveSourceModel.args).toEqual([[action]]);
  expect(glspClient.process).toHaveBeenCalledWith({
    clientId: 'editor',
    action: expect.objectContaining({ isDirty: false, reason: 'save' }),
  });
});
