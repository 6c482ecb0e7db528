// Tells which major of Inversify made a container, and says what to do about the wrong one.
import { problem, type AutoMockerError } from '../model/error.js';
import { firstLine } from '../model/show.js';

/** The latest release that the tests run on. */
const LAST_TESTED = '8.3';

export function isContainer(value: object): boolean {
  return ['bind', 'get', 'isBound'].every((key) => typeof Reflect.get(value, key) === 'function');
}

export function majorOf(container: object): 6 | 7 | 8 | undefined {
  if (!('getAsync' in container)) return undefined;
  if ('getTagged' in container) return 6;
  if (!('register' in container)) return undefined;
  return 'loadSync' in container ? 7 : 8;
}

/** Why the installed Inversify, of which `container` is one, failed the self-check. */
export function refusal(container: object, version: string | undefined, cause: unknown): Error {
  // A runner may map the name `inversify` to another package than the one whose version we read.
  const found = (pattern: RegExp): string | undefined => version?.match(pattern)?.input;
  if (!('getAsync' in container)) return tooOld(found(/^[0-5]\./) ?? '5 or older', '6.0.1');
  // Of the majors that have `getAsync`, only 7 lacks `loadAsync`.
  if (!('loadAsync' in container) && !found(/^7\.([6-9]|\d\d)\./))
    return tooOld(found(/^7\./) ?? '7, older than 7.6', '7.6.0');
  return problem('INVERSIFY_MISMATCH', {
    what: `The installed version of inversify${version ? ` (${version})` : ''} does not work as the automocker assumes, so tests could pass or fail for the wrong reason.`,
    where: cause instanceof Error ? firstLine(cause.message) : undefined,
    fix: `Upgrade inversify-automocker, or go back to Inversify ${LAST_TESTED}, the last release that it was tested on.`,
    cause,
  });
}

function tooOld(found: string, upgrade: string): AutoMockerError {
  return problem('INVERSIFY_MISMATCH', {
    what: `The installed version of inversify (${found}) is not supported.`,
    fix: `The smallest upgrade that works is ${upgrade}: run \`npm install inversify@^${upgrade}\`. If you have that already, \`npm ls inversify\` shows what brings the older one.`,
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
    fix: 'Run `npm ls inversify`, then install the version that your code uses as a direct dependency, so that only one copy is left. If a package pins another version, add "overrides": { "inversify": "$inversify" } to package.json, or "resolutions" on Yarn.',
  });
}
