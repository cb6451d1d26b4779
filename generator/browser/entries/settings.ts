// Entry point of the settings page script.
export {};
