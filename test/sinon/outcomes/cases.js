// Each name says whether the test has to pass, or with what text it has to fail.
const assert = require('node:assert/strict');

module.exports = ({ describe, it, afterEach }, setupAutoMocker, sinon) => {
  describe('a verifying fixture', () => {
    const automocker = setupAutoMocker({ verify: true });
    afterEach(() => sinon.restore());
    let disposals = 0;

    it('fails with Repo.find was stubbed, but never called', () => {
      automocker.get('Repo').find.returns(1);
    });

    it('fails with its own error', () => {
      automocker
        .onDispose(() => disposals++)
        .get('Repo')
        .find.returns(1);
      throw new Error('its own error');
    });

    it('fails with Repo.find(7) returned undefined', () => automocker.get('Repo').find(7).price);

    it('fails with stub that call with returns(…)', () => assert.ok(automocker.get('Repo').find()));

    it('passes, though it skips itself', function (...[test]) {
      automocker.onDispose(() => disposals++);
      automocker.get('Repo').find.returns(1);
      (test ?? this).skip();
    });

    it('passes, as the others were disposed', () => {
      automocker.get('Repo').find.withArgs(sinon.match.number).returns(1);
      assert.deepEqual([automocker.get('Repo').find(5), disposals], [1, 2]);
    });
  });

  describe('a strict fixture', () => {
    const automocker = setupAutoMocker({ mocks: 'strict' });

    it('fails with Repo.find(7)', () => assert.throws(() => automocker.get('Repo').find(7)));

    it('fails with Repo.find(8)', () => automocker.get('Repo').find(8));

    it('fails with teardown broke', () => {
      automocker.onDispose(() => assert.fail('teardown broke'));
    });

    it('passes after them', () => assert.equal(automocker.get('Repo').find.callCount, 0));
  });

  describe('two fixtures', () => {
    const outer = setupAutoMocker({ verify: true });
    const disposed = [];

    describe('one inside the other', () => {
      const inner = setupAutoMocker({ verify: true });

      it('fails with Outer.find was stubbed', () => void outer.get('Outer').find.returns(1));

      it('fails with Inner.find was stubbed', () => {
        outer.onDispose(() => disposed.push('outer'));
        inner.onDispose(() => disposed.push('inner'));
        outer.get('Outer').find.returns(1);
        inner.get('Inner').find.returns(1);
      });

      it('fails with Outer.find(1) returned undefined & Inner.find(2) returned undefined', () => {
        assert.ok(outer.get('Outer').find(1) ?? inner.get('Inner').find(2));
      });

      it('passes, as both were disposed', () => assert.deepEqual(disposed, ['inner', 'outer']));
    });
  });
};
