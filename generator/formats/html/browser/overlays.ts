// Menus, tooltips and the phone's sidebar are overlays: opening one closes the others.

const closers: (() => void)[] = [];

export function registerOverlay(close: () => void): void {
  closers.push(close);
}

export function closeOverlays(): void {
  for (const close of closers) close();
}
