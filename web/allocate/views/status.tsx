// What the present work comes to. It stays in view at every step.
import type { VNode } from "preact";
import { capitalised, counted } from "../../../src/core/words.js";
import { withReading } from "../../shared/roles.js";
import { withFlags } from "../edits.js";
import { TYPED_OPTIONS } from "../grid.js";
import type { Fault } from "../protocol.js";
import { type Move, store } from "../store.js";
import { LABELS, forThePage } from "../wording.js";
import { LongList, setFlag } from "./controls.js";
import { Reasons } from "./result.js";

/** The typed options have no letters on their columns, and no row for the headings. */
function faultText({ message, origin, line }: Fault): string {
  if (origin === TYPED_OPTIONS && line)
    return `Under Options, ${store.grid?.[line - 1]?.[0] || `row ${line - 1}`}: ${forThePage(message.replace(/^cell \w+: /, ""))}.`;
  return `${forThePage(origin ? `${origin}: ${message}` : capitalised(message))}.`;
}

function FaultView({ fault }: { fault: Fault }): VNode {
  return (
    <div class="status bad" role="alert">
      <p>{faultText(fault)}</p>
      <div class="buttons">
        {fault.readings?.map(({ says, flags }) => (
          <button
            key={says}
            type="button"
            onClick={() => store.change(withFlags(store.work, withReading(store.work.flags, flags)))}
          >
            {capitalised(says)}
          </button>
        ))}
      </div>
    </div>
  );
}

function Moves({ moves }: { moves: Move[] }): VNode {
  if (moves.length === 0) return <p class="moves hint">Nobody moved with the last change.</p>;
  return (
    <details class="moves" open={(store.step === "Result" && moves.length <= 10) || undefined}>
      <summary>{counted(moves.length, "person", "people")} moved with the last change</summary>
      <div class="scroll" tabIndex={0}>
        <LongList name="reasons" items={moves}>
          {({ name, before, after }) => <li key={name}>{`${name}: ${before} → ${after}`}</li>}
        </LongList>
      </div>
    </details>
  );
}

export function Status(): VNode | null {
  const { stage, findings, read, result, moves, work } = store;
  if (stage)
    return (
      <div class="status line" role="status">
        <progress aria-label={stage} />
        <span>{stage}…</span>
        {findings && (
          <button type="button" onClick={() => void store.solve(findings)}>
            Stop, and take the best so far
          </button>
        )}
      </div>
    );
  if (read?.fault) return <FaultView fault={read.fault} />;
  if (!result) return null;
  if (!result.isFeasible)
    return (
      <div class="status bad" role="alert">
        <p>
          <b>{result.headline}</b>
        </p>
        <Reasons lines={result.reasons} />
        {!work.flags.mayCancel && result.reasons.some((line) => /at least|minimums/.test(line)) && (
          <button type="button" onClick={() => setFlag("mayCancel", true)}>
            {LABELS.mayCancel}
          </button>
        )}
      </div>
    );
  return (
    <div class="status">
      <div class="line" role="status">
        <b id="headline">{result.headline}</b>
        <span class={`chip ${result.isRejected ? "bad" : "good"}`}>{result.verdict}</span>
      </div>
      {!work.tables.options && !read?.tables.some(({ key }) => key === "options") && !work.flags.capacity && (
        <p class="hint">So far each option has one place. Say how many there are under Options.</p>
      )}
      {moves && <Moves moves={moves} />}
    </div>
  );
}
