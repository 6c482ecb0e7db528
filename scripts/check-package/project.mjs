import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { shell } from './shell.mjs';

/** A user's terminal, and a folder that holds nothing but the tarball. */
export class Project {
  /** Every command so far, with its output. */
  transcript = '';
  #folder;
  #supplies;
  #tools = [];

  constructor(folder, supplies) {
    this.#folder = folder;
    this.#supplies = supplies;
    cpSync(supplies.tarball, this.path(basename(supplies.tarball)));
  }

  /** Puts the commands of an npm package, such as `node@22`, first on the path. */
  async use(tool, command = tool.split('@')[0]) {
    this.#tools.unshift(await this.#supplies.installTool(tool));
    const [, major = ''] = tool.split(/\b@/);
    assert.match(await this.run(`${command} --version`), new RegExp(`^v?${major}`));
  }

  async follow(steps) {
    for (const { command, file, code } of steps) {
      if (file) this.write(file, code);
      else await this.run(command);
    }
  }

  /** Returns the output. */
  async run(command) {
    const { hasPassed, output } = await this.#execute(command);
    assert.ok(hasPassed, `This failed: ${command}`);
    return output;
  }

  /** Runs a command that has to fail with this message, and returns the output. */
  async fail(command, message) {
    const { hasPassed, output } = await this.#execute(command);
    assert.ok(!hasPassed && output.includes(message), `Expected ${command} to say: ${message}`);
    return output;
  }

  path(file) {
    return join(this.#folder, file);
  }

  write(file, code) {
    this.transcript += `(wrote ${file})\n`;
    writeFileSync(this.path(file), code);
  }

  read(file) {
    return readFileSync(this.path(file), 'utf8');
  }

  remove(path) {
    rmSync(this.path(path), { recursive: true });
  }

  assertVersion(name, prefix) {
    const { version } = JSON.parse(this.read(`node_modules/${name}/package.json`));
    assert.ok(`${version}.`.startsWith(`${prefix}.`), `${name} is ${version}, not ${prefix}.`);
  }

  assertNotInstalled(...names) {
    const installed = names.filter((name) => existsSync(this.path(`node_modules/${name}`)));
    assert.deepEqual(installed, []);
  }

  async #execute(command) {
    const byName = /^(npm install|pnpm add) (.* )?inversify-automocker( |$)/;
    assert.doesNotMatch(command, byName, 'The package is not on the registry.');
    const result = await shell(command, this.#folder, this.#tools);
    this.transcript += `$ ${command}\n${result.output}`;
    return result;
  }
}
