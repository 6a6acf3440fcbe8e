export const STYLES = `
:root {
  color-scheme: light dark;
  --page: #f2f4f7;
  --card: #fff;
  --text: #1c2128;
  --muted: #59636e;
  --line: #e1e5ea;
  --well: #e4e8ed;
  --accent: #0060d0;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #111315;
    --card: #1e2124;
    --text: #eceef0;
    --muted: #a3aab2;
    --line: #30343a;
    --well: #2b2f34;
    --accent: #6cb0ff;
  }
}
* { box-sizing: border-box; }
body {
  margin: 0;
  background: var(--page);
  color: var(--text);
  font: 1rem/1.35 Inter, -apple-system, BlinkMacSystemFont, 'Segoe UI', Roboto, Arial, sans-serif;
  overflow-wrap: anywhere;
  -webkit-tap-highlight-color: transparent;
}
body:has(dialog[open]) { overflow: hidden; }
main {
  max-width: 40rem;
  margin: auto;
  padding: 0 max(1rem, env(safe-area-inset-right)) calc(1rem + env(safe-area-inset-bottom)) max(1rem, env(safe-area-inset-left));
}
h1, h2, p, ul { margin: 0; padding: 0; }
h1 { font-size: 1.875rem; letter-spacing: -0.025em; }
p, small, summary { color: var(--muted); }
small { display: block; font-size: 0.8125rem; font-weight: 400; }
code, pre { font: 0.75rem/1.5 ui-monospace, Menlo, Consolas, 'Liberation Mono', monospace; white-space: pre-wrap; }
svg { flex: none; width: 1.375rem; height: 1.375rem; fill: none; stroke: currentColor; stroke-width: 2; stroke-linecap: round; stroke-linejoin: round; }
button { padding: 0; border: 0; background: none; color: var(--accent); font: inherit; cursor: pointer; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
[tabindex='-1'] { outline: 0; }

header {
  position: sticky;
  top: 0;
  display: grid;
  gap: 0.5rem;
  padding: calc(0.75rem + env(safe-area-inset-top)) 0 1rem;
  background: var(--page);
}
.title { display: flex; align-items: center; justify-content: space-between; min-height: 2.75rem; }
.back { display: flex; align-items: center; min-height: 2.75rem; margin-left: -0.375rem; }
.choice { display: flex; padding: 2px; border-radius: 0.625rem; background: var(--well); }
.choice button { padding: 0.45rem 0.875rem; border-radius: 0.5rem; color: var(--muted); font-size: 0.8125rem; font-weight: 600; }
.choice [aria-pressed='true'] { background: var(--card); color: var(--text); box-shadow: 0 1px 3px #0002; }
input { width: 100%; padding: 0.65rem 0.875rem; border: 0; border-radius: 0.75rem; background: var(--well); color: inherit; font: inherit; appearance: none; }
input::placeholder { color: var(--muted); }

ul { overflow: hidden; border-radius: 0.875rem; background: var(--card); list-style: none; }
li + li { border-top: 1px solid var(--line); }
li a { display: flex; align-items: center; gap: 0.5rem; min-height: 3.5rem; padding: 0.55rem 0.75rem 0.55rem 1rem; color: inherit; text-decoration: none; scroll-margin-top: 9rem; }
li a:active { background: var(--well); }
li a > span { flex: 1; }
li a > small { max-width: 45%; text-align: right; }
li strong { font-weight: 600; }
li svg { width: 1rem; color: var(--muted); }
[role='status'], details { padding: 1rem; font-size: 0.8125rem; }
[role='status'] { text-align: center; }
[role='alert'] { margin-top: calc(1rem + env(safe-area-inset-top)); padding: 0.75rem 1rem; border-radius: 0.75rem; background: #ffe9c7; color: #5c3200; }

dialog { width: 100%; max-width: none; max-height: none; padding: 0; border: 0; background: var(--card); color: inherit; overflow: hidden; }
dialog[open] { display: flex; flex-direction: column; }
dialog::backdrop { background: #0007; }
dialog.push { height: 100%; margin: 0; padding-top: env(safe-area-inset-top); animation: push 0.25s ease-out; }
dialog.modal {
  max-width: 40rem;
  height: calc(100% - 3.5rem - env(safe-area-inset-top));
  margin-bottom: 0;
  border-radius: 1.125rem 1.125rem 0 0;
  animation: rise 0.25s ease-out;
}
.bar { display: flex; align-items: center; padding: 0 env(safe-area-inset-right) 0 env(safe-area-inset-left); border-bottom: 1px solid var(--line); }
.bar button { display: grid; flex: none; place-items: center; width: 3rem; height: 3rem; }
.bar h2 { flex: 1; min-width: 0; font-size: 0.9375rem; line-height: 1.2; text-align: center; }
.bar h2, .bar small { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
iframe { flex: 1; width: 100%; min-height: 0; border: 0; background: #fff; }
@keyframes push { from { translate: 100% 0; } }
@keyframes rise { from { translate: 0 100%; } }
@media (prefers-reduced-motion) { dialog[open] { animation: none; } }
`;
