// The baselines of `list`. Each reads and parses every source file. By default the parser hands over each syntax tree
// in its usual way; with --raw, by its experimental raw transfer, as for `list`; with --no-trees, not at all.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseSync, rawTransferSupported } from 'oxc-parser';

const [dir, option] = process.argv.slice(2);
const rawTransfer = option === '--raw' && rawTransferSupported();
let count = 0;
for (const name of readdirSync(dir, { recursive: true })) {
  if (!/\.[jt]sx?$/.test(name)) continue;
  const result = parseSync(name, readFileSync(join(dir, name), 'utf8'), { rawTransfer });
  if (option === '--no-trees' ? result.errors.length === 0 : result.program.body.length > 0) count++;
}
console.log(count);
