import assert from 'node:assert/strict';
import { setupAutoMocker } from 'inversify-automocker/sinon';
import sinon from 'sinon';
import { OrderService, TYPES } from '../shop';

describe('OrderService, on Mocha with Sinon', () => {
  const order = { id: 'A1', email: 'a@shop.example', skus: ['kettle'] };
  const automocker = setupAutoMocker(OrderService, {
    setup: (fresh) => fresh.getMock(TYPES.Catalogue).priceOf.withArgs('kettle').returns(5000),
    verify: true,
  });

  it('confirms an order by mail', async () => {
    assert.equal(await automocker.classUnderTest.place(order), 5000);

    const mailer = automocker.getMock(TYPES.Mailer);
    sinon.assert.calledOnceWithExactly(mailer.send, order.email, sinon.match('A1'));
  });

  it('sends no mail for an order that cannot be saved', async () => {
    automocker.getMock(TYPES.Repo).save.rejects(new Error('The disk is full.'));

    await assert.rejects(automocker.classUnderTest.place(order), /The disk is full/);

    sinon.assert.notCalled(automocker.getMock(TYPES.Mailer).send);
  });
});
