export function byId(id: string): HTMLElement {
  return document.getElementById(id) as HTMLElement;
}

export function saveFile(name: string, data: Blob): void {
  const href = URL.createObjectURL(data);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
