// The GLSP server's own classes, tested as its authors would: under Mocha, with Sinon.
import assert from 'node:assert/strict';
import * as glsp from '@eclipse-glsp/server';
import { setupAutoMocker } from 'inversify-automocker/sinon';
import sinon from 'sinon';

describe('SaveModelActionHandler', () => {
  const automocker = setupAutoMocker(glsp.SaveModelActionHandler, {
    mocks: 'strict',
    verify: true,
  });
  const action = glsp.SaveModelAction.create();

  it('saves the model, and then marks the commands as saved', async () => {
    const { saveSourceModel } = automocker.getMock(glsp.SourceModelStorage);
    saveSourceModel.withArgs(action).resolves();
    const commands = automocker.stub(glsp.CommandStack, { isDirty: false, saveIsDone() {} });

    const [response] = await automocker.classUnderTest.execute(action);

    sinon.assert.match(response, { kind: 'setDirtyState', isDirty: false, reason: 'save' });
    sinon.assert.callOrder(saveSourceModel, commands.saveIsDone);
  });

  it('leaves the commands dirty if saving fails', async () => {
    automocker.getMock(glsp.SourceModelStorage).saveSourceModel.rejects(new Error('Disk full'));

    await assert.rejects(automocker.classUnderTest.execute(action), /Disk full/);

    sinon.assert.notCalled(automocker.getMock(glsp.CommandStack).saveIsDone);
  });
});

describe('RequestModelActionHandler', () => {
  const automocker = setupAutoMocker(glsp.RequestModelActionHandler, {
    solitary: true,
    mocks: 'recursive',
  });

  it('ends its progress report if loading fails', async () => {
    const monitor = automocker.getMock(glsp.ProgressService).start();
    automocker.getMock(glsp.SourceModelStorage).loadSourceModel.rejects(new Error('No file'));

    const request = glsp.RequestModelAction.create();
    await assert.rejects(automocker.classUnderTest.execute(request), /No file/);

    sinon.assert.calledOnce(monitor.end);
    const { dispatch } = automocker.getMock(glsp.ActionDispatcher);
    sinon.assert.calledWithMatch(dispatch, { kind: 'status', severity: 'INFO' });
  });

  it('keeps the model that it has when a client reconnects', async () => {
    const state = automocker.stub(glsp.ModelState, { root: { revision: 4 } });

    const request = glsp.RequestModelAction.create({ options: { isReconnecting: true } });
    await automocker.classUnderTest.execute(request);

    assert.equal(state.root.revision, 3);
    sinon.assert.notCalled(automocker.getMock(glsp.SourceModelStorage).loadSourceModel);
  });
});

describe('OperationActionHandler', () => {
  const automocker = setupAutoMocker(glsp.OperationActionHandler, {
    solitary: true,
    setup: (fresh) => fresh.inject(glsp.Operations, ['deleteElement']),
  });

  it('refuses an operation on a read-only model', async () => {
    automocker.stub(glsp.ModelState, { isReadonly: true });

    const operation = glsp.DeleteElementOperation.create(['node']);
    const [response] = await automocker.classUnderTest.execute(operation);

    sinon.assert.match(response, { severity: 'WARNING', message: sinon.match('readonly-mode') });
    sinon.assert.notCalled(automocker.getMock(glsp.CommandStack).execute);
  });
});
