// The tests that meet each mutant: the behaviour suite on Sinon, once for each of our two adapters.
const { readdirSync } = require('node:fs');
const { join, sep } = require('node:path');

const ROOT = join(__dirname, '../..');

/** Mocks know nothing of Inversify, so one major is enough for these. */
const ABOUT_MOCKS_ALONE = /^(mock-|calls-what|get-spy-call|stack-traces|verify-stub)/;
/** A run ends at its first failure, so these go last. */
const SLOW = /^(random-|mock-modes)/;

process.env.GRAPHS ??= '5';

function forgetBuildAndTests() {
  const folders = ['dist', 'test'].map((folder) => join(ROOT, folder) + sep);
  for (const file of Object.keys(require.cache)) {
    if (folders.some((folder) => file.startsWith(folder))) delete require.cache[file];
  }
}

/** Defines the tests on a fresh copy of the build, to which `inversify` means the given package. */
function describeOn(inversify, files) {
  require(inversify);
  require.cache[require.resolve('inversify')] = require.cache[require.resolve(inversify)];
  forgetBuildAndTests();
  for (const file of files) describe(`${inversify} ${file}`, () => void require(`../${file}`));
}

const names = readdirSync(join(ROOT, 'test/behaviour')).sort((a, b) => SLOW.test(a) - SLOW.test(b));
const behaviour = (name) => `behaviour/${name}`;

// Only the TypeORM kit makes overrides that give way to the test's own.
const kit = 'kits/typeorm.test.ts';
const onSinon = ['stubs', 'failed-test', 'fixture', 'stack-frames'].map(
  (name) => `sinon/${name}.test.ts`,
);

describeOn('inversify', [...names.map(behaviour), ...onSinon, kit]);
describeOn('inversify-6', names.filter((name) => !ABOUT_MOCKS_ALONE.test(name)).map(behaviour));
