import { dirname, join, resolve, sep } from 'node:path';
import type { Diagnostic } from '../catalog/diagnostic.ts';
import type { App } from '../catalog/model.ts';
import type { AppSetting } from '../catalog/shell.ts';
import { stemOf } from '../source/file-stem.ts';
import { kindOf } from '../source/listing.ts';
import { relativePath } from '../source/relative-path.ts';
import { lineAt } from '../source/source-file.ts';

const COMMENT_OR_MODULE = /<!--[\s\S]*?-->|(<script\b[^>]*\btype=["']?module[^]*?)<\/script>/gi;

/** Takes out of index.html the stylesheets and modules that the bundler has to process. */
export function splitHtml(
  dir: string,
  app: App,
  text: string | undefined,
  report: (diagnostic: Diagnostic) => void,
): Pick<AppSetting, 'html' | 'stylesheets' | 'entries'> {
  const stylesheets: string[] = [];
  const modules: string[] = [];
  const sourceFileAt = (address: string): string | undefined => {
    const path = join(dirname(resolve(dir, app.html ?? '')), address.replace(/\?.*/, ''));
    const isPublic = app.publicDir !== undefined && path.startsWith(resolve(dir, app.publicDir) + sep);
    return isPublic || kindOf(path) !== 'file' ? undefined : relativePath(dir, path);
  };

  function takeModule(whole: string, script: string | undefined, offset: number): string {
    if (script === undefined) return '';
    const address = /^[^>]*\bsrc=["']?([^"'\s>]+)/i.exec(script)?.[1];
    const file = address && sourceFileAt(address);
    if (file) modules.push(file);
    if (address) return /^(https?:)?\/\//.test(address) ? whole : '';
    if (!/\bimport\b(?![^;\n]*https?:)/.test(script)) return whole;
    if (app.html && !script.includes(stemOf(app.entry ?? ''))) {
      const message =
        'This inline module imports from the app, so stories do not run it.\nMove it to a file, and name that in `src`.';
      report({ code: 'inline-module', severity: 'warning', file: app.html, line: lineAt(text ?? '', offset), message });
    }
    return '';
  }

  const html = text?.replace(COMMENT_OR_MODULE, takeModule).replace(/<link\b[^>]*\bstylesheet\b[^>]*>/gi, (tag) => {
    const file = sourceFileAt(/\bhref=["']([^"']+)/i.exec(tag)?.[1] ?? '');
    return file ? (stylesheets.push(file), '') : tag;
  });
  return {
    html: html?.replaceAll('\r\n', '\n'),
    stylesheets,
    entries: [...new Set([...modules, ...(app.entry ? [app.entry] : [])])],
  };
}
