// The page's frame and its address.
import type { VNode } from "preact";
import { store } from "./store.js";
import { type Draft, tableOf, withControlsOnly } from "./draft.js";
import { findProblem } from "../../src/commands/list.js";
import { capitalised } from "../../src/core/words.js";
import type { Problem } from "../../src/problems/shared/problem.js";
import { onDrop } from "../shared/files.js";
import { historyStep } from "../shared/history.js";
import { mount } from "../shared/mount.js";
import { type Link, fromFragment } from "./links.js";
import { photos } from "./photos.js";
import { Workspace } from "./storage.js";
import { FrontPage, ProblemLinks } from "./views/front.js";
import { InputCard } from "./views/input.js";
import { PhotoPage } from "./views/photo.js";
import { ResultCard } from "./views/result.js";

const spaces = new Map<string, Promise<Workspace>>();

function spaceOf(problem: Problem): Promise<Workspace> {
  const space = new Workspace(problem);
  if (!spaces.has(problem.name))
    spaces.set(
      problem.name,
      space
        .load()
        .catch(() => store.set({ isUnstored: true }))
        .then(() => space),
    );
  return spaces.get(problem.name) as Promise<Workspace>;
}

async function linkedDraft(problem: Problem, [, input, { flags, files }]: Link): Promise<Draft> {
  const { text } = await tableOf(input);
  const tables = await Promise.all(
    Object.entries(files).map(async ([key, file]) => [key, await tableOf(file)] as const),
  );
  const upload = text === undefined ? input : undefined;
  return withControlsOnly(problem, { text: text ?? "", upload, flags, files: Object.fromEntries(tables) });
}

/** A link's input is one more step of its problem's history. It leaves the address, so that later edits survive a reload. */
async function route(): Promise<void> {
  const fragment = location.hash.slice(1);
  const link = await fromFragment(fragment).catch((error: Error) => error);
  const problem = findProblem(new URLSearchParams(fragment).get("p") ?? fragment);
  if (problem?.name === "allocate") return location.replace("allocate.html");
  const linked = problem && Array.isArray(link) ? await linkedDraft(problem, link) : undefined;
  const space = problem && (await spaceOf(problem));
  if (fragment !== location.hash.slice(1)) return;
  const other = fragment === "photo" ? "photo" : "front";
  if (fragment && other === "front") history.replaceState(null, "", `#${problem?.name ?? ""}`);
  document.title = problem ? `${problem.title} · tightcut` : "tightcut";
  store.show(space ? "problem" : other, space);
  scrollTo(0, 0);
  if (linked) store.replace(linked);
  const fault = link instanceof Error ? link.message : "This link is for a problem that this tightcut does not know.";
  if (link) store.say(linked ? "The link's input is open. What was here before is under “Earlier inputs”." : fault);
}

function Page(): VNode {
  const { page, space, toast } = store;
  return (
    <>
      <header>
        <p class="brand">
          <a href="#">
            <b>
              tight<i>/</i>cut
            </b>
          </a>{" "}
          <span>Flow solvers that prove their answers</span>
          <a href="allocate.html">Share out places</a>
        </p>
        <ProblemLinks present={space?.problem.name ?? page} />
      </header>
      {page === "front" && <FrontPage />}
      {page === "photo" && <PhotoPage />}
      {space && (
        <main id="work" key={space.problem.name}>
          <div class="heading">
            <h1>{space.problem.title}</h1>
            <p id="summary">{capitalised(space.problem.summary)}</p>
          </div>
          <InputCard />
          <ResultCard />
        </main>
      )}
      <p id="toast" role="status">
        {toast}
      </p>
      <footer>
        Everything is solved on this computer, and your inputs are kept in this browser. The page sends nothing
        anywhere.
      </footer>
    </>
  );
}

store.onChange = mount(() => <Page />);
onDrop((files) => {
  if (store.space) store.guard(store.add(files));
  else if (store.page === "photo") store.guard(photos.open(files));
  else store.say("Pick a problem first, and then drop its input. To share out places, use the organiser's page.");
});
// The browser's own undo knows only of typing, and would garble a text that was changed in any other way.
const undo = (event: Event, step: number): void => {
  event.preventDefault();
  (store.page === "photo" ? photos : store).undo(step);
};
addEventListener("keydown", (event) => historyStep(event) !== 0 && undo(event, historyStep(event)), true);
addEventListener(
  "beforeinput",
  (event) => event.inputType.startsWith("history") && undo(event, event.inputType === "historyUndo" ? -1 : 1),
);
addEventListener("hashchange", () => void route());
void route();
