import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseExpressionAt } from 'acorn';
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

/** The names of the constructor's parameters, by a parse of the whole source of each class. */
function namesByFullParse(type) {
  if (!type.prototype) return [];
  const source = Function.prototype.toString.call(type);
  const node = parseExpressionAt(source, 0, { ecmaVersion: 'latest' });
  const code = node.body.body.find(({ kind }) => kind === 'constructor')?.value;
  const named = code?.params.filter((parameter) => parameter.type !== 'RestElement') ?? [];
  const forwards = named.length === 0 && /super\(\.\.\./.test(source.slice(code?.start, code?.end));
  if (!code || forwards) return namesByFullParse(Object.getPrototypeOf(type));
  return named
    .map((parameter) => parameter.left ?? parameter)
    .map(({ start, end }) => source.slice(start, end));
}

function namesByAutomocker(type) {
  const names = [];
  try {
    new AutoMocker(type).testConstructorParameters(({ name }) => void names.push(name));
  } catch (error) {
    if (!error.message.includes('has no parameters')) throw error;
  }
  return names;
}

/** The automocker parses as little of a class as it can, which must not change any name. */
export function expectNamesOfFullParse(classes) {
  const expected = classes.map((type) => [type.name, ...namesByFullParse(type)]);
  expect(classes.map((type) => [type.name, ...namesByAutomocker(type)])).toEqual(expected);
  expect(expected.flat().length).toBeGreaterThan(classes.length);
}
