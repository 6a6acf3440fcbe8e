import { layersOf } from '../declare/fields.ts';
import type { Subject } from '../declare/spec.ts';
import { sessionOf, type Session } from './session.ts';

/** The session of one story, from all levels of its declaration. */
export function storySession(subject: Subject): Session | undefined {
  const fields = layersOf(subject).map((layer) => layer.session);
  const ofProject = subject.project.defaults?.().length ?? 0;
  return sessionOf({
    samples: Boolean(subject.project.samples),
    screen: subject.screen,
    project: fields.slice(0, ofProject),
    own: fields.slice(ofProject),
  });
}
