import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type Offer, slotsIn } from "../../../src/allocate/intake/offer.js";
import { Button, Field, Text } from "../../shared/controls.js";
import { listOf, withItem, withoutItem } from "../job.js";
import {
  COLUMN,
  labelOf,
  renamingIn,
  slotsOf,
  withCapacities,
  withCell,
  withEmptySession,
  withRepeat,
  withSlotRenamed,
  withoutSession,
} from "../offer.js";
import { store } from "../page-store.js";
import { LABELS } from "../wording.js";
import { Items } from "./controls.js";
import { Paste, Reading, TableCard } from "./tables.js";

interface RowProps {
  offer: Offer;
  session: Offer["sessions"][0];
}

function renameSlot(old: string, name: string): void {
  store.editOffer((job, offer) => withSlotRenamed(job, offer, old, name), {
    text: `The slot ${old} is now ${name}, in every session.`,
  });
}

/**
 * A new name in the cell of a slot that others share moves this session alone, and the page offers to rename the slot.
 * Where the form asks slot by slot, it can only be a new name for the old slot.
 */
function editSlot(id: string, text: string): void {
  const { job, offer, read } = store;
  const renaming = offer && renamingIn(offer, id, text);
  const edit: Parameters<typeof store.editOffer>[0] = (own, before) => withCell(own, before, id, COLUMN.slot, text);
  if (!offer || !renaming) return store.editOffer(edit);
  const [old, name] = renaming;
  const hasLists = read?.reading?.tables.some(({ columns }) => columns.some(({ list }) => list));
  const isShared = offer.sessions.some((other) => other.id !== id && slotsIn(other.cells[COLUMN.slot]).includes(old));
  if (hasLists || !isShared) return renameSlot(old, name);
  const act = (): void => {
    store.undo(-1);
    store.change(withSlotRenamed(job, offer, old, name), { text: `The slot ${old} is now ${name}, in every session.` });
  };
  store.editOffer(edit, {
    text: `This session is now in ${name}, and no longer clashes with those in ${old}.`,
    instead: { label: `Rename ${old} in every session`, act },
  });
}

function editCell(id: string, column: number, text: string): void {
  if (column === COLUMN.slot) editSlot(id, text);
  else store.editOffer((job, offer) => withCell(job, offer, id, column, text));
}

/** A session is repeated only once its slot is known, since one without a slot would clash with nothing. */
function RepeatRow({ offer, session, onClose }: RowProps & { onClose: () => void }): VNode {
  const option = session.cells[COLUMN.option];
  const taken = offer.sessions.flatMap(({ cells }) => (cells[COLUMN.option] === option ? cells[COLUMN.slot] : []));
  const repeat = (slot: string): void => {
    store.editOffer((job, own) => withRepeat(job, own, session.id, slot));
    onClose();
  };
  return (
    <tr class="repeat">
      <td colSpan={offer.headings.length + 3}>
        <div class="buttons">
          Repeat {option} in
          {slotsOf(offer)
            .filter((slot) => !taken.includes(slot))
            .map((slot) => (
              <Button key={slot} onClick={() => repeat(slot)}>
                {slot}
              </Button>
            ))}
          <Text label={`New slot for ${option}`} placeholder="a new slot" value="" onDone={repeat} />
          <Button onClick={onClose}>Cancel</Button>
        </div>
      </td>
    </tr>
  );
}

function Row({ offer, session, position }: RowProps & { position: number }): VNode {
  const { job, result, isSettled } = store;
  const { id, cells } = session;
  const [asksSlot, setAsksSlot] = useState(false);
  const label = labelOf(session) || `row ${position + 1}`;
  const isNamed = cells[COLUMN.option] !== "";
  const solved = isSettled && result?.isFeasible ? result.sessions.find((each) => each.id === id) : undefined;
  const isClosed = listOf(job, "close").includes(id);
  return (
    <>
      <tr class={isClosed ? "closed" : undefined}>
        {offer.headings.map((heading, column) => (
          <td key={column} data-heading={heading}>
            <Text
              label={`${heading} of ${label}`}
              value={cells[column]}
              isNumber={column === COLUMN.capacity || column === COLUMN.minimum}
              onDone={(text) => editCell(store.offer?.sessions[position]?.id ?? id, column, text)}
            />
          </td>
        ))}
        <td class="filled" data-heading="Filled">
          {solved && (solved.isCancelled ? "cancelled" : solved.size)}
        </td>
        <td data-heading={LABELS.close}>
          <input
            type="checkbox"
            aria-label={`${label} is closed`}
            disabled={!isNamed}
            checked={isClosed}
            onChange={() => store.change((isClosed ? withoutItem : withItem)(store.job, "close", id))}
          />
        </td>
        <td class="tools">
          <Button label={`Repeat ${label} in another slot`} isOff={!isNamed} onClick={() => setAsksSlot(!asksSlot)}>
            Repeat
          </Button>
          <Button
            label={`Delete ${label}`}
            onClick={() => store.editOffer((own, before) => withoutSession(own, before, id))}
          >
            Delete
          </Button>
        </td>
      </tr>
      {asksSlot && <RepeatRow offer={offer} session={session} onClose={() => setAsksSlot(false)} />}
    </>
  );
}

function Sessions({ offer }: { offer: Offer }): VNode {
  return (
    <>
      <Field label={LABELS.capacity}>
        <Text isNumber value="" onDone={(text) => store.editOffer((job, own) => withCapacities(job, own, text))} />
      </Field>
      <div class="sideways">
        <table class="grid">
          <thead>
            <tr>
              {[...offer.headings, "Filled", LABELS.close].map((heading) => (
                <th key={heading}>{heading}</th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            {offer.sessions.map((session, k) => (
              <Row key={k} offer={offer} session={session} position={k} />
            ))}
          </tbody>
        </table>
      </div>
      <Button onClick={() => store.editOffer(withEmptySession)}>Add a session</Button>
      {slotsOf(offer).length > 0 && (
        <>
          <h3>Names of the slots</h3>
          <p class="hint">A new name for a slot or an option moves nobody, and the answers may keep the old one.</p>
          <div class="buttons slots">
            {slotsOf(offer).map((slot, k) => (
              <Text key={k} label={`Name of the slot ${slot}`} value={slot} onDone={(name) => renameSlot(slot, name)} />
            ))}
          </div>
        </>
      )}
    </>
  );
}

export function OptionsStep(): VNode {
  const { job, offer } = store;
  return (
    <>
      <h2>What is on offer?</h2>
      <p class="hint">
        A row for each session. Nobody gets two sessions in one slot. Write “Mon; Tue” for a session that takes both,
        and repeat an option that runs several times. A session without a slot clashes with nothing.
      </p>
      {offer && <Sessions offer={offer} />}
      <h3>Or take them from a table</h3>
      <TableCard role="options" hint="A name and a capacity in each row, and if needed a slot and a minimum." />
      {!job.offer && <Reading name="options" />}
      <Paste role="options" />
      <details open={Boolean(job.flags.renamed) || undefined}>
        <summary>If the table has other names than the answers or the published result</summary>
        <Field label={LABELS.renamed} hint="An option or a slot, as in Mon=Monday.">
          <Text value="" placeholder="old=new" onDone={(text) => store.change(withItem(store.job, "renamed", text))} />
        </Field>
        <Items flag="renamed" describe={(item) => item.replace("=", " is now ")} />
      </details>
      <TableCard
        role="groups"
        hint="Optional: rooms or supervisors with a capacity or a minimum of their own. The options name theirs in a column Group."
      />
      <Reading name="groups" />
    </>
  );
}
