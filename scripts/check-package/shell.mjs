import { exec } from 'node:child_process';
import { delimiter } from 'node:path';

const TIMEOUT = 10 * 60_000;

// `npm run` puts the checkout's own tools on the path, and a user does not have those.
const USER_PATH = process.env.PATH.split(delimiter).filter(
  (path) => !path.includes('node_modules'),
);

const ENV = {
  ...process.env,
  NO_COLOR: '1',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  // Otherwise npx would download a tool that the page forgot to install.
  npm_config_yes: 'false',
};

/** Runs a command in a folder, with `tools` first on the path. It does not reject. */
export function shell(command, cwd, tools = []) {
  const env = { ...ENV, PATH: [...tools, ...USER_PATH].join(delimiter) };
  return new Promise((resolve) => {
    exec(command, { cwd, env, timeout: TIMEOUT }, (error, stdout, stderr) =>
      resolve({ hasPassed: !error, output: stdout + stderr }),
    );
  });
}
