// Entry point of the main page script.
export {};
