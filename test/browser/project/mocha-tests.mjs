// Each needs a part that differs between Node and a browser: the mocks, the parser, the messages.
import { Signup } from './signup.mjs';

export function defineTests({ AutoMocker, setupAutoMocker }, sinon) {
  const { describe, it } = globalThis;

  describe('Signup', () => {
    const automocker = setupAutoMocker(Signup, { verify: true });

    it('mails a new user', () => {
      automocker.getMock('Mailer').send.returns('sent');
      sinon.assert.match(automocker.classUnderTest.register('a@example.com'), 'sent');
      sinon.assert.calledOnceWithExactly(automocker.getMock('Mailer').send, {
        to: 'a@example.com',
      });
    });

    it('takes an argument by its name', () => {
      const mailer = {};
      sinon.assert.match(
        automocker.create(Signup, { args: { mailer } }).mailer,
        sinon.match.same(mailer),
      );
    });

    it('fails on a strict mock', () => {
      new AutoMocker(Signup, { mocks: 'strict' }).classUnderTest.register('a@example.com');
    });
  });
}
