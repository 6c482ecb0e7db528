// The cases are written for Jest. This copies them for Vitest and for Sinon, line for line.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FOLDER } from './prepare.mjs';

const SINON_NAMES = {
  calledWith: 'withArgs',
  mockClear: 'resetHistory',
  mockImplementation: 'callsFake',
  mockRejectedValue: 'rejects',
  mockResolvedValue: 'resolves',
  mockResolvedValueOnce: 'resolves',
  mockReturnThis: 'returnsThis',
  mockReturnValue: 'returns',
  mockReturnValueOnce: 'returns',
};

const TRANSLATIONS = {
  vitest: (code) => code,
  sinon: (code) =>
    code
      .replace(/^.*\/\/ Not on Sinon\.$/gm, '')
      .replace(/(?<=\.)\w+(?=\()/g, (name) =>
        Object.hasOwn(SINON_NAMES, name) ? SINON_NAMES[name] : name,
      )
      .replaceAll('.returns()', '.returns(undefined)'),
};

export function writeCasesForOtherEntries() {
  for (const [entry, translate] of Object.entries(TRANSLATIONS)) {
    const folder = join(FOLDER, 'generated', entry);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    for (const file of readdirSync(join(FOLDER, 'cases'))) {
      const code = readFileSync(join(FOLDER, 'cases', file), 'utf8')
        .replace(`'inversify-automocker'`, `'inversify-automocker/${entry}'`)
        .replace(`'../../types/`, `'../../../types/`);
      writeFileSync(join(folder, file), translate(code));
    }
  }
}
