// What an editor shows when the pointer rests on a mock.
import { join } from 'node:path';
import ts from 'typescript';
import { FOLDER } from './prepare.mjs';

export const ENTRIES = ['', '/vitest', '/sinon'].map((path) => `inversify-automocker${path}`);

/** Each expression, and the type that a variable which holds it has to show. */
const HOVERS = {
  [`automocker.getMock<Repo>('Repo')`]: 'Mocked<Repo>',
  [`automocker.getMock(Shop)`]: 'Mocked<Shop>',
  [`automocker.getMockFor('repo')`]: 'Mocked<Repo>',
  [`automocker.getMocks<Repo>('Repo', 2)`]: 'Mocked<Repo>[]',
  [`automocker.stub<Repo>('Repo', {})`]: 'Mocked<Repo>',
  [`automocker.getSpy<Repo>('Repo')`]: 'Spied<Repo>',
};

const FILE = join(FOLDER, 'hover.ts').replaceAll('\\', '/');

const sourceFor = (entry) => `
  import { AutoMocker } from '${entry}';
  interface Repo {
    find(id: number): Promise<string>;
    save(text: string): void;
    count(): number;
  }
  declare class Shop { private repo: Repo; open(): void }
  const automocker = new AutoMocker(Shop);
  ${Object.keys(HOVERS)
    .map((expression) => `const mock = ${expression};`)
    .map((line) => `{ ${line} }`)
    .join('\n')}`;

function languageServiceFor(source) {
  const readFile = (name) => (name === FILE ? source : ts.sys.readFile(name));
  return ts.createLanguageService({
    getCompilationSettings: () => ({ module: ts.ModuleKind.NodeNext, strict: true, types: [] }),
    getCurrentDirectory: () => FOLDER,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [FILE],
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(readFile(name)),
    getScriptVersion: () => '1',
    fileExists: ts.sys.fileExists,
    readFile,
  });
}

/** The hovers of this entry that are not as expected, or '' if there are none. */
export function checkHovers(entry) {
  const source = sourceFor(entry);
  const service = languageServiceFor(source);
  const wrong = Object.entries(HOVERS).flatMap(([expression, expected]) => {
    const info = service.getQuickInfoAtPosition(FILE, source.indexOf(`mock = ${expression}`));
    const shown = ts.displayPartsToString(info.displayParts).replace('const mock: ', '');
    return shown === expected ? [] : `${expression} shows ${shown.length} characters: ${shown}`;
  });
  return wrong.join('\n');
}
