// One person's places, the reasons for them, and the controls that move the person by hand.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { listed } from "../../../src/core/words.js";
import { Button, Field, Select } from "../../shared/controls.js";
import { store } from "../page-store.js";
import { targetOf, withBar, withMove } from "../pins.js";
import type { Details, Person, Result, Session } from "../protocol.js";
import { Items, pairNames } from "./controls.js";

function stateOf({ size, capacity, minimum, isCancelled }: Session, isUnchosen: boolean): string {
  const filled = capacity < Infinity ? `${size} of ${capacity}` : String(size);
  const state = isCancelled && minimum > 1 ? `cancelled, and runs again with ${minimum}` : filled;
  return isUnchosen ? `${state}, not chosen` : state;
}

/** The sessions that a person does not have, their choices first, each with what stands in the way or how full it is. */
function targetsOf(
  { sessions }: Result,
  { choices, places }: Person,
  { obstacles }: Details,
): [string, string, boolean][] {
  return [...new Set([...(choices ?? []), ...sessions.keys()])]
    .filter((session) => !places.some((place) => place.session === session))
    .map((k) => {
      const state = obstacles[k] ?? stateOf(sessions[k], choices !== undefined && !choices.includes(k));
      const { id, label } = sessions[k];
      return [id, state.startsWith(`${label} is `) ? state : `${label}: ${state}`, obstacles[k] !== undefined];
    });
}

export function PersonDetails({ result, person }: { result: Result; person: number }): VNode {
  const { sessions, people } = result;
  const own = people[person];
  const { name, need, places, party } = own;
  const [loaded, setLoaded] = useState<Details & { of: Result }>();
  const [takes, setTakes] = useState("");
  const [leaves, setLeaves] = useState("");
  const { isSettled, notice } = store;
  useEffect(() => {
    if (isSettled) void store.details(result, person).then((details) => setLoaded({ ...details, of: result }));
  }, [result, person, isSettled]);
  const details = loaded?.of === result ? loaded : undefined;
  const positionOf = (id: string): number => sessions.findIndex((session) => session.id === id);
  const mates = party.filter((member) => member !== person);
  const move = (): void => {
    const job = withMove(store.job, result, person, positionOf(takes), leaves === "" ? undefined : positionOf(leaves));
    void store.attempt(job, `${name} cannot move to ${sessions[positionOf(takes)].label}.`);
    setTakes("");
    setLeaves("");
  };
  const takeOut = (session: Session): Promise<void> =>
    store.attempt(withBar(store.job, result, person, session), `${name} cannot leave ${session.option}.`);
  const held = places.map(({ session }) => sessions[session]);
  const isOwn = (entry: string): boolean => targetOf(entry, own) !== undefined;
  return (
    <div class="details">
      <ul class="reasons">
        {details?.reasons.slice(1).map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
      <div class="move">
        <Field label="Move to">
          <Select
            value={takes}
            choices={[["", "Pick a session…"], ...(details ? targetsOf(result, own, details) : [])]}
            onPick={setTakes}
          />
        </Field>
        {need > 1 && places.length > 0 && (
          <Field label="In place of">
            <Select
              value={leaves}
              choices={[["", "Whichever is best"], ...held.map(({ id, label }): [string, string] => [id, label])]}
              onPick={setLeaves}
            />
          </Field>
        )}
        <Button isPrimary isOff={positionOf(takes) < 0 || !isSettled} onClick={move}>
          Move
        </Button>
        {held.map((session) => (
          <Button key={session.id} isOff={!isSettled} onClick={() => takeOut(session)}>
            Take out of {session.option}
          </Button>
        ))}
      </div>
      {mates.length > 0 && <p class="hint">A move takes {listed(mates, (member) => people[member].name)} along.</p>}
      {notice?.text.startsWith(`${name} cannot`) && <p class="warning">{notice.text}</p>}
      <Items flag="fix" only={isOwn} describe={(entry) => `Pinned to ${pairNames("fix", entry)[1]}`} />
      <Items flag="forbid" only={isOwn} describe={(entry) => `May not have ${pairNames("forbid", entry)[1]}`} />
    </div>
  );
}
