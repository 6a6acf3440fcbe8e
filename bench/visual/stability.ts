// Ten runs with --all over the example; every second one beside a process that keeps a core busy.
import { spawn } from 'node:child_process';
import { buildStorybook } from '../../test/support/storybook.ts';
import { changedIn, conclude, copyExample, runOurs, takeBaselines } from './runs.ts';

const app = copyExample();
try {
  const build = await buildStorybook(app.dir);
  await takeBaselines(app, build);
  for (let number = 1; number <= 10; number++) {
    const spin = 'const { ppid } = process; while (process.kill(ppid, 0));';
    const busy = number % 2 === 0 ? spawn(process.execPath, ['-e', spin], { stdio: 'ignore' }) : undefined;
    const run = await runOurs(app, build, '--all').finally(() => busy?.kill());
    const changed = changedIn(run);
    conclude(
      changed.length === 0,
      `Run ${number}${busy ? ', a core busy' : ''}: ${run.summary.passed} of ${run.pictures.length} the same ${changed.join(', ')}`,
    );
  }
} finally {
  app.remove();
}
