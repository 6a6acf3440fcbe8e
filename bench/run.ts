import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import { join } from 'node:path';

const wanted = process.argv.slice(2);
const all = readdirSync(import.meta.dirname).filter((name) => /\.bench\.[jt]s$/.test(name));
const chosen = all.filter((name) => wanted.length === 0 || wanted.includes(name.replace(/\..*/, '')));
if (chosen.length < Math.max(wanted.length, 1)) {
  console.error(`Name any of: ${all.map((name) => name.replace(/\..*/, '')).join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} cores, ${cpus()[0]?.model}, load ${loadavg()[0]?.toFixed(1)}`);
for (const name of chosen) {
  console.log(`\n${name}`);
  const { status } = spawnSync(process.execPath, [join(import.meta.dirname, name)], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
