// Runs shell commands side by side, one for each core, and fails if any of them fails.
// Each one's output is printed in one piece: when it passes, or else at the very end.
// Usage: node scripts/side-by-side.mjs 'npm test' 'npm run lint'. `JOBS=1` runs one at a time.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';

const JOBS = Number(process.env.JOBS ?? availableParallelism());
assert.ok(Number.isInteger(JOBS) && JOBS > 0, 'JOBS has to be a whole number above 0.');
assert.ok(process.argv.length > 2, 'Name the commands to run.');

const folder = mkdtempSync(join(tmpdir(), 'side-by-side-'));
const checks = process.argv.slice(2).map((command, index) => ({
  command,
  log: join(folder, `${index}.log`),
  outcome: 'not run',
}));
const queue = [...checks];

function titleOf({ outcome, seconds, command }) {
  const time = seconds === undefined ? '' : `${seconds} s`;
  return `${outcome.padEnd(8)}${time.padStart(7)}  ${command}`;
}

function printOutput(check) {
  console.log(`\n===== ${titleOf(check)}\n${readFileSync(check.log, 'utf8')}`);
}

async function run(check) {
  console.log(`===== Starting ${check.command}`);
  const [start, log] = [Date.now(), openSync(check.log, 'w')];
  // In a process group of its own, it can be stopped together with all that it has started.
  check.child = spawn(check.command, { shell: true, detached: true, stdio: ['ignore', log, log] });
  closeSync(log);
  const [code] = await once(check.child, 'exit');
  check.child = undefined;
  check.seconds = Math.round((Date.now() - start) / 1000);
  check.outcome = code === 0 ? 'ok' : 'FAILED';
  if (code === 0) printOutput(check);
  else console.log(`===== ${titleOf(check)}`);
}

function stop() {
  queue.length = 0;
  for (const { child } of checks) if (child) process.kill(-child.pid, 'SIGTERM');
}

async function workThroughQueue() {
  while (queue.length > 0) await run(queue.shift());
}

for (const signal of ['SIGHUP', 'SIGINT', 'SIGTERM']) process.once(signal, stop);
await Promise.all(Array.from({ length: JOBS }, workThroughQueue));

checks.filter(({ outcome }) => outcome === 'FAILED').forEach(printOutput);
console.log(`\n${checks.map(titleOf).join('\n')}`);
rmSync(folder, { recursive: true });
if (checks.some(({ outcome }) => outcome !== 'ok')) process.exitCode = 1;
