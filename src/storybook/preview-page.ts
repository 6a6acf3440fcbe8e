import { PREVIEW_SCRIPT } from '../catalog/spare-frame.ts';
import { PROBES_MARK } from '../catalog/trial.ts';
import { wantsProbes } from '../transform/probes.ts';
import { EARLY_FETCH } from '../runtime/conditions/network/gateway.ts';

export function previewBody(body = ''): string {
  return `${body}\n<script>${EARLY_FETCH}</script>`;
}

/**
 * A stylesheet whose own `@import` fails, such as a web font out of reach, still applies in the app. In a build, the
 * bundler would fail the whole story over it, so it is told that the sheet loaded. This has to listen before it does.
 */
export function previewHead(head = ''): string {
  return `${head}${wantsProbes() ? `<meta name="${PROBES_MARK}">` : ''}
<script>
  ${PREVIEW_SCRIPT}
  addEventListener('error', (event) => {
    const link = event.target;
    if (!(link instanceof HTMLLinkElement) || !link.href.startsWith(location.origin + '/')) return;
    try {
      if (![...link.sheet.cssRules].some((rule) => rule instanceof CSSImportRule)) return;
    } catch {
      return;
    }
    event.stopPropagation();
    console.warn('A stylesheet that ' + link.href + ' imports is out of reach; the story goes on.');
    link.dispatchEvent(new Event('load'));
  }, true);
</script>`;
}
