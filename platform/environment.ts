// Environment variables, as a value that is passed in and never read from the process.

export type Environment = Readonly<Record<string, string | undefined>>;
