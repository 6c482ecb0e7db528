/** @jest-environment jsdom */
import { expectNamesOfFullParse, failuresOf, injectablesOf } from '../classes';

const classes = injectablesOf('sprotty/lib', 'inversify:paramtypes');

test("sprotty's classes build with no set-up, or say what to do", async () => {
  expect(classes).toHaveLength(138);
  expect(await failuresOf(classes)).toEqual({
    // An abstract class, whose subclasses pass the flag.
    BoundsAwareViewportCommand: expect.stringContaining(
      'create(BoundsAwareViewportCommand, { args',
    ),
    // These take a mock's `isOverride` for true, and find nothing to override.
    SModelRegistry: expect.stringContaining('stub(SModelElementRegistration, { … })'),
    ViewRegistry: expect.stringContaining('ViewRegistration.isOverride'),
  });
});

test('their parameters have the names that a full parse finds', () => {
  expectNamesOfFullParse(classes);
});
