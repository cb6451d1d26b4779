// Entry point of the storage page script.
export {};
