/** Each thumbnail is a whole preview, and they all share the manager's thread. */
const AT_ONCE = 3;

const waiting = new Set<() => void>();
const running = new Set<() => void>();

/** Calls `start` when its turn comes. The returned function gives the turn up, whether it has come or not. */
export function takeTurn(start: () => void): () => void {
  waiting.add(start);
  advance();
  return () => {
    waiting.delete(start);
    running.delete(start);
    // Later, because a scroll gives up many turns at once, and those next in line may be among them.
    queueMicrotask(advance);
  };
}

function advance(): void {
  for (const start of waiting) {
    if (running.size >= AT_ONCE) return;
    waiting.delete(start);
    running.add(start);
    start();
  }
}
