import { PROBLEMS } from "../../src/commands/list.js";
import { capitalised } from "../../src/core/words.js";
import { byId, element } from "../shared/dom.js";

/** Every command but `allocate`, which has a page of its own. */
export const PLAYABLE = PROBLEMS.filter(({ name }) => name !== "allocate");

export function showNavigation(): void {
  for (const [label, isContest] of [
    ["Contest problems", true],
    ["Engines", false],
  ] as const) {
    const links = PLAYABLE.filter(({ contest }) => Boolean(contest) === isContest).map(({ name, title }) =>
      element("a", { href: `#${name}`, title }, name),
    );
    byId("problems").append(element("div", {}, element("span", {}, label), ...links));
  }
}

export async function showFrontPage(): Promise<void> {
  const { default: pictures } = await import("example-pictures");
  const sourceOf = (name: string): string => `data:image/svg+xml,${encodeURIComponent(pictures[name])}`;
  for (const [id, isContest] of [
    ["contest-cards", true],
    ["engine-cards", false],
  ] as const) {
    const cards = PLAYABLE.filter(({ contest }) => Boolean(contest) === isContest).map(({ name, title, summary }) =>
      element(
        "a",
        { href: `#${name}`, className: "card" },
        element("img", { src: sourceOf(name), alt: "" }),
        element("h3", {}, title),
        element("p", {}, capitalised(summary)),
      ),
    );
    byId(id).replaceChildren(...cards);
  }
}
