// One person's places, the reasons for them, and the controls that move the person by hand.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { withBar, withMove } from "../edits.js";
import type { Result } from "../protocol.js";
import { store } from "../store.js";
import { Button, Field, Select } from "../../shared/controls.js";
import { Items } from "./controls.js";
import { splitPair } from "./rules.js";

export function PersonDetails({ result, person }: { result: Result; person: number }): VNode {
  const { name, need, places, choices, barred } = result.people[person];
  const [reasons, setReasons] = useState<string[]>([]);
  const [takes, setTakes] = useState("");
  const [leaves, setLeaves] = useState("");
  useEffect(() => void (store.isSettled && store.why(person).then(setReasons)), [result, person]);
  const offered = [...new Set([...choices, ...result.sessions.keys()])].filter(
    (session) => !places.some((place) => place.session === session),
  );
  const offer = (session: number): [string, string, boolean] => {
    const { option, label, slots, size, capacity } = result.sessions[session];
    const [obstacle] = [
      barred.get(option),
      capacity === 0 && "it has no places",
      slots.length > need && `it takes ${slots.length} places`,
    ].filter(Boolean);
    const state = `${size}${capacity < Infinity ? ` of ${capacity}` : ""}${choices.includes(session) ? "" : ", not chosen"}`;
    return [String(session), `${label}: ${obstacle || state}`, Boolean(obstacle)];
  };
  const move = (): void => {
    const work = withMove(store.work, result, person, Number(takes), leaves === "" ? undefined : Number(leaves));
    void store.attempt(work, `${name} cannot move to ${result.sessions[Number(takes)].label}.`);
    setTakes("");
    setLeaves("");
  };
  const isOwn = (item: string): boolean => item.startsWith(`${name}=`);
  return (
    <div class="details">
      <ul class="reasons">
        {reasons.slice(1).map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
      <div class="move">
        <Field label="Move to">
          <Select value={takes} choices={[["", "Pick a session…"], ...offered.map(offer)]} onPick={setTakes} />
        </Field>
        {need > 1 && places.length > 0 && (
          <Field label="In place of">
            <Select
              value={leaves}
              choices={[
                ["", "Whichever is best"],
                ...places.map(({ session }): [string, string] => [String(session), result.sessions[session].label]),
              ]}
              onPick={setLeaves}
            />
          </Field>
        )}
        <Button isPrimary isOff={takes === "" || !store.isSettled} onClick={move}>
          Move
        </Button>
        {places
          .map(({ session }) => result.sessions[session])
          .map((session) => (
            <Button
              key={session.label}
              isOff={!store.isSettled}
              onClick={() =>
                store.attempt(withBar(store.work, name, session), `${name} cannot leave ${session.option}.`)
              }
            >
              Take out of {session.option}
            </Button>
          ))}
      </div>
      {store.notice.startsWith(`${name} cannot`) && <p class="warning">{store.notice}</p>}
      <Items flag="fix" only={isOwn} describe={(item) => `Pinned to ${splitPair(item)[1]}`} />
      <Items flag="forbid" only={isOwn} describe={(item) => `May not have ${splitPair(item)[1]}`} />
    </div>
  );
}
