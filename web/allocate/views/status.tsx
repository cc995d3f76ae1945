// What the present work comes to. It stays in view at every step.
import type { VNode } from "preact";
import { sessionName } from "../../../src/allocate/model/allocation.js";
import { type Comparison, stockOf } from "../../../src/allocate/model/comparison.js";
import type { Placement } from "../../../src/allocate/model/result.js";
import { counted } from "../../../src/core/words.js";
import { store } from "../store.js";
import { LABELS } from "../wording.js";
import { LongList, setFlag } from "./controls.js";
import { Reasons } from "./result.js";
import { FaultView } from "./mend.js";

function placesText(places: Placement[]): string {
  const textOf = (place: Placement): string =>
    `${stockOf(place) > 1 ? `${place.units} of ` : ""}${sessionName({ name: place.option, slots: place.slots })}`;
  return places.map(textOf).sort().join(", ") || "no place";
}

function Moves({ moved, gained }: Comparison<Placement>): VNode {
  const moves = [...moved, ...gained];
  if (moves.length === 0) return <p class="moves hint">Nobody moved with the last change.</p>;
  return (
    <details class="moves" open={(store.step === "Result" && moves.length <= 10) || undefined}>
      <summary>
        {moved.length > 0 ? counted(moved.length, "person", "people") : "Nobody"} moved with the last change
        {gained.length > 0 && `, and ${gained.length} got more places`}
      </summary>
      <div class="scroll" tabIndex={0}>
        <LongList name="reasons" items={moves}>
          {({ person, before, after }) => (
            <li key={person}>{`${person}: ${placesText(before)} → ${placesText(after)}`}</li>
          )}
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
          <button type="button" onClick={() => void store.stop()}>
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
        {result.report.certificate.proof === "stopped" && (
          <button type="button" onClick={() => store.searchOn()}>
            Search on
          </button>
        )}
      </div>
      {!work.tables.options && !read?.tables.some(({ key }) => key === "options") && !work.flags.capacity && (
        <p class="hint">So far each option has one place. Say how many there are under Options.</p>
      )}
      {moves && <Moves {...moves} />}
    </div>
  );
}
