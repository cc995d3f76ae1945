// The page's frame and its address.
import type { VNode } from "preact";
import { PROBLEMS, findProblem } from "../../src/commands/list.js";
import { capitalised } from "../../src/core/words.js";
import { onDrop } from "../shared/files.js";
import { historyStep } from "../shared/history.js";
import { mount } from "../shared/mount.js";
import { withControlsOnly } from "./job.js";
import { fromFragment } from "./links.js";
import { store } from "./page-store.js";
import { photos } from "./photos.js";
import { FrontPage, ProblemLinks } from "./views/front.js";
import { InputCard } from "./views/input.js";
import { PhotoPage } from "./views/photo.js";
import { ProgramCard } from "./views/program.js";
import { PlaceQuestion } from "./views/questions.js";
import { ResultCard } from "./views/result.js";

/** A link's input leaves the address, so that later edits survive a reload. */
async function route(): Promise<void> {
  const fragment = location.hash.slice(1);
  const link = await fromFragment(fragment).catch((error: Error) => error);
  if (fragment !== location.hash.slice(1)) return;
  const problem = findProblem(new URLSearchParams(fragment).get("p") ?? fragment);
  if (problem?.name === "allocate") return location.replace("allocate.html");
  const linked = problem && link && !(link instanceof Error) ? withControlsOnly(problem, link) : undefined;
  if (fragment && fragment !== "photo") history.replaceState(null, "", `#${problem?.name ?? ""}`);
  document.title = problem ? `${problem.title} · tightcut` : "tightcut";
  if (problem) await store.visit(problem, linked);
  else store.show(fragment === "photo" ? "photo" : "front");
  scrollTo(0, 0);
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
          <ProgramCard />
          <PlaceQuestion />
        </main>
      )}
      <p id="toast" role="status">
        {toast}
      </p>
      <footer>
        Everything is solved on this computer, and the page sends nothing anywhere. An input with names lasts only as
        long as this tab, unless you keep it.
      </footer>
    </>
  );
}

store.onChange = mount(() => <Page />);
onDrop((files) => {
  if (store.space) void store.open(files);
  else if (store.page === "photo") store.guard(photos.open(files));
  else store.say("Pick a problem first, and then drop its input. To share out places, use the organiser's page.");
});
// The browser's own undo knows only of typing, and would garble a text that was changed in any other way.
const undo = (event: Event, step: number): void => {
  // A number that is half typed is not part of the job yet, and has an undo of its own.
  if ((event.target as Element).matches("[data-typing]")) return;
  event.preventDefault();
  (store.page === "photo" ? photos : store).undo(step);
};
addEventListener("keydown", (event) => historyStep(event) !== 0 && undo(event, historyStep(event)), true);
addEventListener(
  "beforeinput",
  (event) => event.inputType.startsWith("history") && undo(event, event.inputType === "historyUndo" ? -1 : 1),
);
addEventListener("hashchange", () => void route());
addEventListener("beforeunload", (event) => store.hasUnkeptNames && event.preventDefault());
void route();
void store.resume(PROBLEMS);
