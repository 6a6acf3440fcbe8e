// Run as a process of its own, with a file's text on standard input. It exits with 2 when the code nests too deeply.
import { text } from 'node:stream/consumers';
import type { Node } from 'oxc-parser';
import { MAX_NESTING } from './limits.ts';
import { parseText } from './source-file.ts';
import { childrenOf } from './walk.ts';

let level: Node[] = [parseText(process.argv[2] ?? '', await text(process.stdin)).program];
for (let depth = 0; depth < MAX_NESTING; depth++) level = level.flatMap(childrenOf);
process.exitCode = level.length > 0 ? 2 : 0;
