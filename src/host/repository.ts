import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { realPath, shown, withSlashes } from './paths.ts';

/**
 * The root of the git repository that holds a path. In a submodule or a linked work tree `.git` is a file; such a root
 * counts only if no folder above it has a real `.git` folder or is the workspace.
 */
function repositoryOf(path: string, workspace: string | undefined): string | undefined {
  let linked: string | undefined;
  for (let folder = dirname(path); ; folder = dirname(folder)) {
    const git = join(folder, '.git');
    if (existsSync(git) && !statSync(git).isDirectory()) linked = folder;
    else if (existsSync(git)) return folder;
    if (folder === workspace) return folder;
    if (dirname(folder) === folder) return linked;
  }
}

/** How GitHub names a file: from the root of its repository, or else of the job's workspace, with forward slashes. */
export function nameInRepository(path: string, workspace = process.env.GITHUB_WORKSPACE): string {
  const real = join(realPath(dirname(path)), basename(path));
  const root = repositoryOf(real, workspace ? realPath(workspace) : undefined);
  return root ? withSlashes(relative(root, real)) : shown(path);
}
