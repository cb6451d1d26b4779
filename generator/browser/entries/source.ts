// Entry point of the source page script.
export {};
