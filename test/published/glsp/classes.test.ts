import { failuresOf, injectablesOf } from '../classes';

test("the GLSP server's classes build with no set-up", async () => {
  const key = '@inversifyjs/core/classIsInjectableFlagReflectKey';
  const classes = injectablesOf('@eclipse-glsp/server/lib', key);
  expect(await failuresOf(classes)).toEqual({});
  expect(classes).toHaveLength(72);
});
