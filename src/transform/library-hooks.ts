import type MagicString from 'magic-string';
import type { Node, Program } from 'oxc-parser';
import { VARIANT_GLOBAL } from '../catalog/modes.ts';
import { calleeName, isCallOf } from '../source/syntax.ts';
import { TELEMETRY_NAMES, TELEMETRY_PACKAGES } from '../source/telemetry.ts';
import { walk } from '../source/walk.ts';

export const MAY_NEED_HOOK =
  /import\(|setupWorker|msw-storybook-addon|new QueryClient|interceptors|definePreview|[sS]entry|datadog|bugsnag|amplitude|vercel|react-(ga|gtm|hotjar)|posthog|logrocket|mixpanel|[wW]eb-?[vV]itals|registerSW|[sS]erviceWorker|initAnalytics/;

/** Lets the runtime see the library objects that an app makes, where a story has to treat them differently. */
export function hookLibraries(program: Program, code: MagicString): void {
  const wrap = (node: Node, before: string, after = ')'): void => {
    code.appendRight(node.start, before).appendLeft(node.end, after);
  };
  const startsTelemetry = telemetryTestFor(program);
  walk(program, (node, parent) => {
    if (node.type === 'NewExpression' && calleeName(node.callee) === 'QueryClient') {
      wrap(node, '((client) => __sfRegistry?.hooks?.queryClient(client) ?? client)(');
    }
    const start = parent?.type === 'ExpressionStatement' ? 'void ' : '';
    if (node.type === 'ImportExpression') wrap(node, `${start}((code) => (__sfRegistry?.hooks?.loads(code), code))(`);
    if (node.type !== 'CallExpression') return;
    const callee = code.original.slice(node.callee.start, node.callee.end).replace(/\s/g, '');
    // The `initialize` of msw-storybook-addon 2 starts a worker and returns it.
    const isOfMswAddon = callee === 'initialize' && code.original.includes('msw-storybook-addon');
    if (isCallOf(node, 'setupWorker') || isOfMswAddon) {
      wrap(
        node,
        `${start}((worker) => __sfRegistry?.hooks?.worker(worker) ?? (__sfRegistry.workers.push(worker), worker))(`,
      );
    } else if (/^axios\.interceptors\.(request|response)\.use$/.test(callee)) {
      // The default instance lives in the package, so each re-evaluation would add the interceptor once more.
      wrap(node, `${start}((id) => (__sfRegistry?.hooks?.undo(() => ${callee.replace(/use$/, 'eject')}(id)), id))(`);
    } else if (callee === 'definePreview' && node.arguments[0]) {
      // Such a preview leaves out what presets add, and Storybook ignores a global that nothing declares.
      wrap(
        node.arguments[0],
        `((preview) => ({ ...preview, initialGlobals: { ${VARIANT_GLOBAL}: '', ...preview.initialGlobals } }))(`,
      );
    } else if (start && startsTelemetry(callee)) {
      wrap(node, `${start}(__sfRegistry?.hooks?.isInStory() ? undefined : `);
    }
  });
}

/** Only the calls that start reporting. Others, such as Sentry's `startSpan`, also run the app's own code. */
function telemetryTestFor({ body }: Program): (callee: string) => boolean {
  const imported = body.flatMap((node) =>
    node.type === 'ImportDeclaration' && TELEMETRY_PACKAGES.test(node.source.value)
      ? node.specifiers.map(({ local }) => local.name)
      : [],
  );
  return (callee) => {
    const [root = ''] = callee.split('.');
    return TELEMETRY_NAMES.test(root) || (imported.includes(root) && /(^|\.)(init|inject|start$)\w*$/.test(callee));
  };
}
