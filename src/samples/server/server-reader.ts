import type { SourceFile } from 'typescript/ast';
import type { Sources } from '../../source/sources.ts';
import { openProgram } from '../checker.ts';
import { indexCode } from '../code/code-index.ts';
import { openOrigins } from '../code/origins.ts';
import { openFieldHints } from '../field-hints.ts';
import type { Reader } from '../flow/flow.ts';
import { openTypeShapes } from '../type-shapes.ts';
import { readPrismaSchema, type PrismaSchema } from './prisma.ts';

/** The checker is a process of its own, which should neither outlive a build nor idle beside a dev server. */
const IDLE_MS = 8000;

/** The app's code, and the schema of its database. */
export interface AppReader extends Reader {
  prisma: PrismaSchema & { files: string[] };
}

export interface ServerReader {
  /** Undefined when the text is not what is on disk, as after another plugin has changed it. */
  open(path: string, text: string): { reader: AppReader; file: SourceFile } | undefined;
  close(): void;
}

/** Reads an app as the bundler asks for its modules. `roots` are its route modules. */
export function openServerReader(sources: Sources, dir: string, roots: string[]): ServerReader {
  const files = new Set([...roots, ...sources.filesIn(dir).filter((file) => file.endsWith('.d.ts'))]);
  let reader: AppReader | undefined;
  let timer: NodeJS.Timeout | undefined;

  function close(): void {
    clearTimeout(timer);
    reader?.code.program.close();
    reader = undefined;
  }

  function start(): AppReader {
    const program = openProgram(sources, [...files]);
    const code = indexCode(program);
    const started: AppReader = {
      code,
      prisma: readPrismaSchema(sources, dir),
      origins: openOrigins(code),
      shapes: openTypeShapes(
        program,
        openFieldHints(() => started),
      ),
    };
    return started;
  }

  function open(path: string, text: string): ReturnType<ServerReader['open']> {
    const fileIn = ({ code }: Reader) => {
      const file = code.program.sourceFile(path);
      return file?.text === text.replace(/^\uFEFF/, '') ? file : undefined;
    };
    if (reader && !fileIn(reader)) close();
    files.add(path);
    reader ??= start();
    clearTimeout(timer);
    timer = setTimeout(close, IDLE_MS).unref();
    const file = fileIn(reader);
    return file && { reader, file };
  }

  return { open, close };
}
