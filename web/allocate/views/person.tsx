// One person's places, the reasons for them, and the controls that move the person by hand.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { withBar, withMove } from "../edits.js";
import type { Result } from "../protocol.js";
import { store } from "../store.js";
import { Field, Items, Select } from "./controls.js";
import { splitPair } from "./rules.js";

export function PersonDetails({ result, person }: { result: Result; person: number }): VNode {
  const { name, need, places, choices, barred } = result.people[person];
  const [reasons, setReasons] = useState<string[]>([]);
  const [takes, setTakes] = useState("");
  const [leaves, setLeaves] = useState("");
  useEffect(() => void (store.isSettled && store.why(person).then(setReasons)), [result, person]);
  const offered = [...new Set([...choices, ...result.sessions.keys()])].filter(
    (session) =>
      !barred.includes(result.sessions[session].option) && !places.some((place) => place.session === session),
  );
  const sessionText = (session: number): string => {
    const { label, size, capacity } = result.sessions[session];
    return `${label}: ${size}${capacity < Infinity ? ` of ${capacity}` : ""}${choices.includes(session) ? "" : ", not chosen"}`;
  };
  const move = (): void => {
    store.change(withMove(store.work, result, person, Number(takes), leaves === "" ? undefined : Number(leaves)));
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
          <Select
            value={takes}
            choices={[
              ["", "Pick a session…"],
              ...offered.map((session): [string, string] => [String(session), sessionText(session)]),
            ]}
            onPick={setTakes}
          />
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
        <button type="button" class="primary" disabled={takes === "" || !store.isSettled} onClick={move}>
          Move
        </button>
        {places.map(({ session }) => (
          <button
            key={session}
            type="button"
            disabled={!store.isSettled}
            onClick={() => store.change(withBar(store.work, name, result.sessions[session]))}
          >
            Take out of {result.sessions[session].option}
          </button>
        ))}
      </div>
      <Items flag="fix" only={isOwn} describe={(item) => `Pinned to ${splitPair(item)[1]}`} />
      <Items flag="forbid" only={isOwn} describe={(item) => `May not have ${splitPair(item)[1]}`} />
    </div>
  );
}
