import assert from 'node:assert/strict';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { shell } from './shell.mjs';

/** A user's folder and terminal. */
export class Project {
  /** Every command so far, with its output. */
  transcript = '';
  #folder;
  #supplies;
  #tools = [];

  constructor(folder, supplies) {
    this.#folder = folder;
    this.#supplies = supplies;
  }

  /** Puts the commands of an npm package, such as `node@22`, first on the path. */
  async use(tool) {
    this.#tools.unshift(await this.#supplies.installTool(tool));
    const [name, major = ''] = tool.split('@');
    assert.match(await this.run(`${name} --version`), new RegExp(`^v?${major}`));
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

  write(file, code) {
    this.transcript += `(wrote ${file})\n`;
    writeFileSync(join(this.#folder, file), code);
  }

  read(file) {
    return readFileSync(join(this.#folder, file), 'utf8');
  }

  remove(path) {
    rmSync(join(this.#folder, path), { recursive: true });
  }

  assertVersion(name, prefix) {
    const { version } = JSON.parse(this.read(`node_modules/${name}/package.json`));
    assert.ok(`${version}.`.startsWith(`${prefix}.`), `${name} is ${version}, not ${prefix}.`);
  }

  assertNotInstalled(...names) {
    const installed = names.filter((name) => existsSync(join(this.#folder, 'node_modules', name)));
    assert.deepEqual(installed, []);
  }

  async #execute(command) {
    const fromTarball = command.replace(
      /(?<=^(npm install|pnpm add) .*)inversify-automocker/,
      `"inversify-automocker@file:${this.#supplies.tarball}"`,
    );
    const result = await shell(fromTarball, this.#folder, this.#tools);
    this.transcript += `$ ${command}\n${result.output}`;
    return result;
  }
}
