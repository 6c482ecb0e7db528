import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { AutoMocker } from 'inversify-automocker';

/** The classes that a package's files export, and that carry `@injectable()` themselves. */
export function injectablesOf(folder, metadataKey) {
  const root = join(__dirname, '../../node_modules', folder);
  const files = readdirSync(root, { recursive: true }).filter((file) =>
    /(?<!\.spec|test-util|mock-util)\.js$/.test(file),
  );
  const exported = files.flatMap((file) => Object.values(jest.requireActual(join(root, file))));
  return [...new Set(exported)].filter(
    (type) => typeof type === 'function' && Reflect.hasOwnMetadata(metadataKey, type),
  );
}

/** The error of each class that cannot be built with no set-up. */
export async function failuresOf(classes) {
  const failures = {};
  for (const type of classes) {
    await new AutoMocker(type, { mocks: 'recursive' }).build().catch((error) => {
      failures[type.name] = error.message;
    });
  }
  return failures;
}
