// The errors that a user can fix. The command line prints them as one message, without a stack trace.

/** Wrong use, or a missing tool: exit code 2. */
export class UsageError extends Error {}

/** A file that cannot be read, understood or written: exit code 1. */
export class FileError extends Error {
  constructor(
    readonly file: string,
    readonly reason: string,
    readonly line?: number,
  ) {
    super(line === undefined ? `${file}: ${reason}` : `${file}:${line}: ${reason}`);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

const SYSTEM_REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than this system allows',
  EISDIR: 'this is a folder, not a file',
  ENOTDIR: 'a part of the path is a file, not a folder',
  EEXIST: 'a file is in the way',
  ENAMETOOLONG: 'the name is too long for this disk',
  ELOOP: 'its symbolic links form a loop',
};

/** Describes a failed system call: `fileError(path, 'write', error)`. */
export function fileError(file: string, action: string, error: unknown): FileError {
  if (error instanceof FileError) return error;
  return new FileError(file, `cannot ${action}: ${SYSTEM_REASONS[codeOf(error) ?? ''] ?? messageOf(error)}`);
}

export function linkInTheWay(path: string): FileError {
  return new FileError(
    path,
    'cannot write: this is a symbolic link, which may lead out of the output folder; remove it',
  );
}
