// Differences between releases of one major of Inversify.
import * as inversify from 'inversify';

const exported = { ...inversify };

export const IS_6_0_1 = !('LazyServiceIdentifier' in exported);
export const IS_6_2 = 'tryGet' in inversify.Container.prototype;
export const LazyServiceIdentifier =
  exported.LazyServiceIdentifier ?? exported.LazyServiceIdentifer;

/** Before 7.7, a child container tells its parent nothing about its own classes. */
export const IS_7_6 = (() => {
  if (!('loadSync' in inversify.Container.prototype)) return false;
  let plans;
  new inversify.Container().register(function (_container, { planResultCacheService }) {
    plans = planResultCacheService;
    return { [Symbol.for('@inversifyjs/plugin/isPlugin')]: true, load: () => undefined };
  });
  return !('setNonCachedServiceNode' in plans);
})();
