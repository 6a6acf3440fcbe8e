import { quote } from '../catalog/code.ts';
import { MANAGER_SCRIPT } from '../catalog/spare-frame.ts';
import { summarize, SUMMARY_EVENT, SUMMARY_GLOBAL, SUMMARY_REQUEST_EVENT } from '../catalog/summary.ts';
import type { Project } from '../project/project.ts';
import { projectOf, type PresetOptions, type ServerChannel } from './project-of.ts';

/** The catalog reaches the manager through its page. If a story imported it, TurboSnap would retake everything. */
export async function managerHead(head: string | undefined, options: PresetOptions): Promise<string> {
  const { catalog, settings } = await projectOf(options);
  const summary = quote(JSON.stringify(summarize(catalog, settings)));
  return `${head ?? ''}\n<script>window.${SUMMARY_GLOBAL} = JSON.parse(${summary});</script>\n<script>${MANAGER_SCRIPT}</script>`;
}

/** A large summary would hold up the index, which people wait for. */
const INDEX_FIRST_MS = 300;

export function sendSummaryOnSave(project: Project, channel: ServerChannel): void {
  // As text, because the channel turns strings that look like dates into dates.
  const send = (): void =>
    channel.emit(SUMMARY_EVENT, JSON.stringify({ ...summarize(project.catalog, project.settings), dir: project.dir }));
  channel.on(SUMMARY_REQUEST_EVENT, send);
  let timer: NodeJS.Timeout | undefined;
  project.onChange(() => {
    clearTimeout(timer);
    timer = setTimeout(send, INDEX_FIRST_MS).unref();
  });
}
