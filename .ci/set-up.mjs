// Installs what `npm start` and `npm test` are missing. It runs before any dependency exists, on the system's Node.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { findFirefox, findOnPath } from './programs.mjs';
import { provideActionlint, provideNode } from './tools.mjs';

const repo = fileURLToPath(new URL('..', import.meta.url));
process.chdir(repo);

const succeeds = (command) => spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0;
const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined);

function fail(message) {
  console.error(message);
  process.exit(1);
}

function hasPackages() {
  const { packages } = readJson('package-lock.json');
  const names = Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies });
  const isCurrent = (path) => readJson(`${path}/package.json`)?.version === packages[path].version;
  return names.every((name) => isCurrent(`node_modules/${name}`));
}

async function hasBrowser() {
  const { findBrowser } = await import('../dist/visual/browser.js');
  try {
    return Boolean(findBrowser(repo));
  } catch {
    return false;
  }
}

let hasAptLists = false;

function installWithApt(packages) {
  if (!existsSync('/usr/bin/apt-get')) return false;
  const apt = `${process.getuid() === 0 ? '' : 'sudo -n '}env DEBIAN_FRONTEND=noninteractive apt-get -qq`;
  hasAptLists ||= succeeds(`${apt} update`);
  return succeeds(`${apt} install -y --no-install-recommends ${packages}`);
}

if (!hasPackages()) {
  const install = existsSync('node_modules') ? 'npm install' : 'npm ci';
  if (!succeeds(`${install} --include=dev --loglevel=error`)) {
    fail('The packages could not be installed. Mend what npm reports above, and run this again.');
  }
}
if (!provideNode()) process.exit(1);
if (!succeeds('npm run --silent build')) process.exit(1);

if (process.argv.includes('--browser') && !(await hasBrowser())) {
  console.log('No browser was found. Trying Playwright’s download, then apt.');
  if (
    !(succeeds('npx playwright install chromium --no-shell') || installWithApt('chromium fonts-liberation')) ||
    !(await hasBrowser())
  ) {
    fail(
      'No browser could be installed.\nInstall Chrome or Chromium, or set SCREEN_FACTORY_BROWSER to the path of one.',
    );
  }
}

// Elsewhere, the tests that need Firefox or actionlint run only if they are there.
if (process.argv.includes('--ci')) {
  if (!findFirefox() && !installWithApt('firefox-esr')) {
    fail('Firefox could not be installed.\nInstall it, or set FIREFOX to its path.');
  }
  if (!findOnPath('chromium-headless-shell') && !installWithApt('chromium-headless-shell')) {
    console.log('There is no chromium-headless-shell, so all tests use the full browser, which takes longer.');
  }
  if (!provideActionlint()) console.log('Workflows are not linted. Install actionlint or micromamba to have them be.');
}
