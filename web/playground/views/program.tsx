import { solutions } from "built-texts";
import type { VNode } from "preact";
import { Button } from "../../shared/controls.js";
import { store } from "../page-store.js";

/** What `tightcut bundle` prints for a contest problem. */
export function ProgramCard(): VNode | null {
  const text = solutions[store.problem.name] as string | undefined;
  if (text === undefined) return null;
  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText(text);
    store.say("The program is copied.");
  };
  return (
    <section id="program" class="card" aria-labelledby="program-heading">
      <div class="bar">
        <h2 id="program-heading">A solution in JavaScript</h2>
        <Button id="copy-program" onClick={() => store.guard(copy())}>
          Copy the program
        </Button>
      </div>
      <p class="hint">It reads standard input and prints the answer, so it can be handed to a judge as it is.</p>
      <pre tabIndex={0}>{text}</pre>
    </section>
  );
}
