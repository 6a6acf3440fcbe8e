import type { Reporter, TestCase, TestError, TestResult } from '@playwright/test/reporter';
import type { StoryResult } from '../results.ts';
import { RESULT_ATTACHMENT, type RunnerMessage } from './plan.ts';

/** Hands each result to the command that started Playwright Test, and ends the run if that command dies. */
export default class CommandReporter implements Reporter {
  #sending: Promise<unknown> = Promise.resolve();

  constructor() {
    // Workers close their browsers when this process goes, however it goes.
    process.on('disconnect', () => process.exit(1));
  }

  onTestEnd(test: TestCase, { status, attachments, error }: TestResult): void {
    // This reporter comes first, so the others see a failure as one. See screens.ts.
    if (test.expectedStatus === 'failed') test.expectedStatus = 'passed';
    const body = attachments.find(({ name }) => name === RESULT_ATTACHMENT)?.body;
    if (body) this.#send({ result: JSON.parse(body.toString()) as StoryResult });
    else if (status === 'failed') this.#send({ error: error?.message ?? 'The worker stopped.' });
  }

  onError({ message, value }: TestError): void {
    this.#send({ error: message ?? value ?? 'Playwright Test failed.' });
  }

  async onExit(): Promise<void> {
    await this.#sending;
  }

  printsToStdio(): boolean {
    return true;
  }

  #send(message: RunnerMessage): void {
    this.#sending = new Promise((resolve) => process.send?.(message, resolve));
  }
}
