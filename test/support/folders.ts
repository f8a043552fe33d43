import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { root } from '../../scripts/project.mjs';

export const EXAMPLES = path.join(root, 'examples');

export function filesOfExample(name: string): Record<string, string> {
  const folder = path.join(EXAMPLES, name);
  return Object.fromEntries(readdirSync(folder).map((it) => [it, readFileSync(path.join(folder, it), 'utf8')]));
}

export function inScratchFolder<Result>(action: (folder: string) => Result): Result {
  const folder = mkdtempSync(path.join(tmpdir(), 'lcd-'));
  try {
    return action(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
