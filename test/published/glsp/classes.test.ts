import { expectNamesOfFullParse, failuresOf, injectablesOf } from '../classes';

const key = '@inversifyjs/core/classIsInjectableFlagReflectKey';
const classes = injectablesOf('@eclipse-glsp/server/lib', key);

test("the GLSP server's classes build with no set-up", async () => {
  expect(await failuresOf(classes)).toEqual({});
  expect(classes).toHaveLength(72);
});

test('their parameters have the names that a full parse finds', () => {
  expectNamesOfFullParse(classes);
});
