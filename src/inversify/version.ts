// Tells which major of Inversify made a container, and says what to do about the wrong one.
import { problem, type AutoMockerError } from '../model/error.js';

export function majorOf(container: object): 6 | 7 | 8 | undefined {
  if ('createChild' in container) return 'getAsync' in container ? 6 : undefined;
  if (!('register' in container && 'getAsync' in container)) return undefined;
  return 'loadSync' in container ? 7 : 8;
}

export function unsupported(): AutoMockerError {
  return problem('INVERSIFY_MISMATCH', {
    what: 'The installed version of inversify is not supported.',
    fix: 'Install Inversify 6 (from 6.0.2), 7 (from 7.6) or 8. `npm ls inversify` shows which you have.',
  });
}

export function mismatch(
  subject: string,
  major: number | undefined,
  where?: string,
): AutoMockerError {
  return problem('INVERSIFY_MISMATCH', {
    what: `${subject} by another version of Inversify than the one the automocker loaded (${major}).`,
    where,
    fix: 'Run `npm ls inversify`, then install the version that your code uses as a direct dependency, so that only one copy is left.',
  });
}
