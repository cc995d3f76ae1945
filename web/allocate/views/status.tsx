// What the present job comes to. It stays in view at every step.
import type { VNode } from "preact";
import { counted } from "../../../src/core/words.js";
import type { Moves } from "../moves.js";
import { store } from "../page-store.js";
import { LABELS } from "../wording.js";
import { LongList, setFlag } from "./controls.js";
import { Reasons } from "./result.js";
import { FaultView } from "./mend.js";

function MoveList({ moved, gained, joined, left }: Moves): VNode {
  const moves = [...left, ...moved, ...gained, ...joined];
  if (moves.length === 0) return <p class="moves hint">Nobody moved with the last change.</p>;
  const isAre = ({ length }: string[]): string => `${length} ${length === 1 ? "is" : "are"}`;
  const isOpen = (store.step === "Result" || left.length > 0) && moves.length <= 10;
  return (
    <details class="moves" open={isOpen || undefined}>
      <summary>
        {moved.length > 0 ? counted(moved.length, "person", "people") : "Nobody"} moved with the last change
        {gained.length > 0 && `, and ${gained.length} got more places`}.{joined.length > 0 && ` ${isAre(joined)} new.`}
        {left.length > 0 && <b> {isAre(left)} no longer in the answers.</b>}
      </summary>
      <div class="scroll" tabIndex={0}>
        <LongList name="reasons" items={moves}>
          {(line) => <li key={line}>{line}</li>}
        </LongList>
      </div>
    </details>
  );
}

export function Status(): VNode | null {
  const { stage, findings, read, result, moves, job } = store;
  if (stage)
    return (
      <div class="status line" role="status">
        <progress aria-label={stage} />
        <span>{stage}…</span>
        {findings && (
          <button type="button" onClick={() => store.stop()}>
            Stop, and take the best so far
          </button>
        )}
      </div>
    );
  if (read?.guesses) return null;
  if (read?.fault) return <FaultView fault={read.fault} />;
  if (!result) return null;
  if (!result.isFeasible)
    return (
      <div class="status bad" role="alert">
        <p>
          <b>{result.headline}</b>
        </p>
        <Reasons lines={result.reasons} />
        {!job.flags.mayCancel && result.reasons.some((line) => /at least|minimums/.test(line)) && (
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
      {!read?.reading?.tables.some(({ key }) => key === "options") && !job.flags.capacity && (
        <p class="hint">So far each option has one place. Say how many there are under Options.</p>
      )}
      {moves && <MoveList {...moves} />}
    </div>
  );
}
