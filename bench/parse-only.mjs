// The baseline of `list`: it reads and parses every source file, and with --trees also takes each syntax tree.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseSync, rawTransferSupported } from 'oxc-parser';

const [dir, option] = process.argv.slice(2);
// The quickest way to the trees, and the one that `list` takes.
const rawTransfer = option === '--trees' && rawTransferSupported();
let count = 0;
for (const name of readdirSync(dir, { recursive: true })) {
  if (!/\.[jt]sx?$/.test(name)) continue;
  const result = parseSync(name, readFileSync(join(dir, name), 'utf8'), { rawTransfer });
  if (option === '--trees' ? result.program.body.length > 0 : result.errors.length === 0) count++;
}
console.log(count);
