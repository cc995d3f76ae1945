import { pictures } from "built-texts";
import type { VNode } from "preact";
import { PROBLEMS } from "../../../src/commands/list.js";
import { capitalised } from "../../../src/core/words.js";
import type { Problem } from "../../../src/problems/shared/problem.js";

const PLAYABLE = PROBLEMS.filter(({ name }) => name !== "allocate");
const CONTESTS = PLAYABLE.filter(({ contest }) => contest);
const ENGINES = PLAYABLE.filter(({ contest }) => !contest);
const PHOTO = { name: "photo", title: "Cut out a photograph" };

export function ProblemLinks({ present }: { present: string }): VNode {
  const group = (label: string, pages: (typeof PHOTO)[]): VNode => (
    <div>
      <span>{label}</span>
      {pages.map(({ name, title }) => (
        <a key={name} href={`#${name}`} title={title} aria-current={name === present ? "page" : undefined}>
          {name}
        </a>
      ))}
    </div>
  );
  return (
    <nav aria-label="Problems">
      {group("Contest problems", CONTESTS)}
      {group("Engines", [...ENGINES, PHOTO])}
    </nav>
  );
}

function Cards({ problems }: { problems: Problem[] }): VNode {
  return (
    <div class="cards">
      {problems.map(({ name, title, summary }) => (
        <a key={name} href={`#${name}`} class="card">
          <img src={`data:image/svg+xml,${encodeURIComponent(pictures[name])}`} alt="" />
          <h3>{title}</h3>
          <p>{capitalised(summary)}</p>
        </a>
      ))}
    </div>
  );
}

export function FrontPage(): VNode {
  return (
    <main id="front">
      <h1>Network flows, solved and proved</h1>
      <p class="lead">
        tightcut solves five contest problems, and the flow problems beneath them. Every answer comes with a picture,
        and with a proof that a separate checker confirms. Pick one, change its input, and watch the method at work.
      </p>
      <div class="cards">
        <a class="card offer" href="allocate.html">
          <h2>Sharing out places?</h2>
          <p>
            Workshops, shifts or projects: drop your form's answers on the organiser's page, and get a fair allocation
            with the reasons. It needs no programming.
          </p>
        </a>
        <a class="card offer" href="#photo">
          <h2>{PHOTO.title}</h2>
          <p>Paint a stroke on what you want and one on the rest, and watch a minimum cut follow the brush.</p>
        </a>
      </div>
      <h2>The five problems</h2>
      <Cards problems={CONTESTS} />
      <h2>The engines</h2>
      <Cards problems={ENGINES} />
    </main>
  );
}
