import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function findOnPath(name, path = process.env.PATH ?? '') {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  return path
    .split(delimiter)
    .filter(Boolean)
    .map((folder) => join(folder, file))
    .find(existsSync);
}

export function findFirefox() {
  const usual = ['/Applications/Firefox.app/Contents/MacOS/firefox', 'C:/Program Files/Mozilla Firefox/firefox.exe'];
  return process.env.FIREFOX || (findOnPath('firefox-esr') ?? findOnPath('firefox') ?? usual.find(existsSync));
}
