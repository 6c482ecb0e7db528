// What `new` does on a mock.
import { AutoMocker } from 'inversify-automocker';

describe.each(['loose', 'recursive', 'strict'])('new on a stubbed %s mock', (mocks) => {
  let Client;
  beforeEach(() => {
    ({ Client } = new AutoMocker({ mocks }).get('Sdk'));
    Client.mockImplementation(function (url) {
      this.url = url;
    });
  });

  test('gives each call a this of its own, which is an instance of the mock', () => {
    const [first, second] = [new Client('a'), new Client('b')];
    expect([first.url, second.url]).toEqual(['a', 'b']);
    expect([first, second, {}].map((each) => each instanceof Client)).toEqual([true, true, false]);
  });

  test('gives instances that share the members which the stub did not set', () => {
    new Client('a').send.mockReturnValue('sent');
    expect([new Client('b').send(), `${new Client('c').send}`]).toEqual([
      'sent',
      'Sdk.Client().send',
    ]);
  });

  test('gives instances that have the stubs of its prototype, which sees their calls', () => {
    Client.prototype.send.mockReturnValue('sent');
    expect(new Client('a').send(1)).toBe('sent');
    expect(Client.prototype.send).toHaveBeenCalledWith(1);
    expect([Client.prototype.toString(), new Client('a').toString()]).toEqual([
      'Sdk.Client.prototype',
      'Sdk.Client()',
    ]);
  });

  test('keeps the methods of a subclass', () => {
    class Retrying extends Client {
      retry() {
        return this.url;
      }
    }
    expect(new Retrying('a').retry()).toBe('a');
  });

  test('constructs a class that was given as the stub', () => {
    class Fake {
      constructor(readonly url) {}
    }
    class Retrying extends Client {}
    Client.mockImplementation(Fake);
    const client = new Client('a');
    expect([client.url, client instanceof Fake, client instanceof Client]).toEqual([
      'a',
      true,
      true,
    ]);
    expect(new Retrying('b')).toBeInstanceOf(Retrying);
    expect(() => Client.call(client)).toThrow(TypeError);
  });
});

test.each(['loose', 'recursive'])(
  'new on an unstubbed %s mock gives one mock, or a subclass',
  (mocks) => {
    const { Client } = new AutoMocker({ mocks }).get('Sdk');
    class Retrying extends Client {}
    expect(new Client()).toBe(new Client());
    expect(new Retrying()).toBeInstanceOf(Retrying);
  },
);

test('a call that follows new is an ordinary call', () => {
  const { Client } = new AutoMocker().get('Sdk');
  expect(Client.call(new Client())).toBeUndefined();
});
