// A small application that makes its own container, and ways to see that a container is as it was.
import { Container } from 'inversify';
import { classOf, containerOf, from } from './index';

export const load = (container, module) =>
  (container.loadSync ?? container.load).call(container, module);
export const rebind = (container, id) =>
  (container.rebindSync ?? container.rebind).call(container, id);
export const unbind = (container, id) =>
  (container.unbindSync ?? container.unbind).call(container, id);

/** `built` has the name of each real client that was constructed. */
export function application() {
  const built = [];
  const Http = classOf('Http', [], () => built.push('Http'));
  const Store = classOf('Store', [], () => built.push('Store'));
  const Orders = classOf('Orders', ['Mailer', 'Audit', 'Store']);
  class HttpMailer {
    constructor(readonly http) {}
  }
  const createApp = (container = new Container({ defaultScope: 'Singleton' })) => {
    containerOf(({ bind }) => (bind('Http').to(Http), bind('Store').to(Store)), container);
    container.bind('Mailer').toConstantValue(new HttpMailer(container.get('Http')));
    container.bind('Audit').toDynamicValue(() => ({ store: container.get('Store') }));
    container.bind('Report').toDynamicValue((context) => ({ store: from(context).get('Store') }));
    container.bind('Orders').to(Orders);
    return container;
  };
  return { built, createApp, Http, Store, Orders, HttpMailer };
}

/** An object's own members, in a form that `toEqual` compares by identity. */
const ids = new Map();
const idOf = (value) => ids.get(value) ?? ids.set(value, ids.size).get(value);
export const membersOf = (object) =>
  Reflect.ownKeys(object).map((key) => {
    const { value, get, ...flags } = Object.getOwnPropertyDescriptor(object, key);
    return { key: String(key), value: idOf(value), get: idOf(get), ...flags };
  });

const pristine = membersOf(Container.prototype);
export const expectPristinePrototype = () =>
  expect(membersOf(Container.prototype)).toEqual(pristine);
