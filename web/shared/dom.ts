export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** Children that are strings become text, never markup. */
export function element<K extends keyof HTMLElementTagNameMap>(
  name: K,
  properties: Partial<HTMLElementTagNameMap[K]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

/** A picture's 13 px labels may shrink to 11 px. A wider picture then scrolls. */
const LEAST_SCALE = 0.85;

export function showSvg(holder: HTMLElement, svg: string): void {
  const picture = document.adoptNode(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
  picture.style.minWidth = `${LEAST_SCALE * Number(picture.getAttribute("width"))}px`;
  holder.replaceChildren(picture);
}

export function saveFile(name: string, data: Blob): void {
  const href = URL.createObjectURL(data);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
