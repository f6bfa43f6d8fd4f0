/** What a file system says of a file, apart from its content. */
export interface FileFacts {
  readonly path: string;
  /** With every link resolved. */
  readonly realPath: string;
  readonly length: number;
  /** In whole milliseconds since 1970. */
  readonly modified: number;
  readonly canRead: boolean;
  readonly canWrite: boolean;
  readonly canExecute: boolean;
}
