import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';

const NEEDED = [
  /^(LICENSE|[A-Z]+\.md|docs\/[\w-]+\.md)$/,
  /^((dist\/\w+\/)?package\.json|dist\/.*\.(js|d\.ts))$/,
  /^examples\/(?!generated\/)(.*\.(tsx?|json)|jest\.config\.js)$/,
];

/** Returns the path of the tarball. */
export async function packAndLint(folder) {
  const output = execSync(`npm pack --json --pack-destination "${folder}"`, { encoding: 'utf8' });
  const [{ filename, files }] = JSON.parse(output.slice(output.indexOf('[')));
  assert.deepEqual(
    files.map(({ path }) => path).filter((path) => !NEEDED.some((pattern) => pattern.test(path))),
    [],
  );
  const tarball = join(folder, filename);
  await lintManifest(tarball);
  execSync(`npx attw "${tarball}"`, { stdio: 'inherit' });
  return tarball;
}

async function lintManifest(file) {
  const tarball = new Uint8Array(readFileSync(file)).buffer;
  const { messages, pkg } = await publint({ pack: { tarball }, level: 'warning' });
  // Node does read `imports` from the nearest package.json, as each project on ES modules shows.
  const problems = messages.filter(
    ({ code, args }) => !(code === 'NESTED_PACKAGE_JSON_FIELD_IGNORED' && args.field === 'imports'),
  );
  assert.deepEqual(
    problems.map((message) => formatMessage(message, pkg)),
    [],
  );
}

/** Each relative link in the pages of an installed copy has to lead to a file of that copy. */
export function assertLinksResolve(folder) {
  const pages = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.md'));
  const broken = pages.flatMap((page) => {
    const prose = readFileSync(join(folder, page), 'utf8').replace(/^```[^]*?^```$/gm, '');
    return [...prose.matchAll(/\]\((?!https:)([^)#]+)/g)]
      .map(([, link]) => join(folder, dirname(page), link))
      .filter((target) => !target.startsWith(folder) || !existsSync(target))
      .map((target) => `${page} → ${relative(folder, target)}`);
  });
  assert.deepEqual(broken, []);
}

/** Commits the checkout as it stands to a repository in `folder`, and returns its git URL. */
export function publishToGit(folder) {
  const git = `git --git-dir="${folder}" --work-tree=. -c user.name=check -c user.email=`;
  execSync(`git init --quiet --bare "${folder}"`);
  execSync(`${git} add --all && ${git} commit --quiet --no-gpg-sign --message=check`);
  return `git+${pathToFileURL(folder)}`;
}
