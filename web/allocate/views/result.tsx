import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { plainWords } from "../../../src/formats/tables/vocabulary.js";
import { entriesOf } from "../pins.js";
import type { Person, Place, Result } from "../protocol.js";
import { store } from "../page-store.js";
import { LongList } from "./controls.js";
import { PersonDetails } from "./person.js";

export function Reasons({ lines }: { lines: string[] }): VNode {
  return (
    <div class="notes">
      {lines.map((line) => (
        <p key={line} class={line.startsWith(" ") ? "inset" : undefined}>
          {line}
        </p>
      ))}
    </div>
  );
}

function Ranks({ ranks }: Result): VNode {
  const longest = Math.max(1, ...ranks.map(([, count]) => count));
  return (
    <ul class="ranks">
      {ranks.map(([label, count]) => (
        <li key={label}>
          <span>{label}</span>
          <i style={{ width: `${(60 * count) / longest}%` }} />
          {count}
        </li>
      ))}
    </ul>
  );
}

function People({ result, query }: { result: Result; query: string }): VNode {
  const [open, setOpen] = useState("");
  const { people, sessions } = result;
  const lack = ({ need, places }: Person): string => {
    const missing = places.reduce((left, { units }) => left - units, need);
    if (missing <= 0) return "";
    return places.length === 0 ? "no place" : `lacks ${missing}`;
  };
  const textOf = (person: Person): string =>
    [person.name, person.note, lack(person), ...person.places.map(({ session }) => sessions[session].label)].join("\n");
  const chip = (person: Person, { session, rank, units }: Place): VNode => (
    <span key={session} class="chip">
      {units > 1 && sessions[session].slots.length === 0 && `${units} of `}
      {sessions[session].label}{" "}
      <small>
        {typeof rank === "number" ? `choice ${rank}` : rank}
        {entriesOf(store.job, "fix", person, sessions[session]).length > 0 && ", pinned"}
      </small>
    </span>
  );
  return (
    <LongList
      name="people"
      items={[...people.keys()].filter((k) => !query || plainWords(textOf(people[k])).includes(query))}
    >
      {(k) => {
        const { id, name, places, note } = people[k];
        return (
          <li key={id}>
            <button type="button" aria-expanded={open === id} onClick={() => setOpen(open === id ? "" : id)}>
              <b>{name}</b>
              <span class="chips">
                {places.map((place) => chip(people[k], place))}
                {lack(people[k]) && <span class="chip bad">{lack(people[k])}</span>}
                {note && <small>{note}</small>}
              </span>
            </button>
            {open === id && <PersonDetails result={result} person={k} />}
          </li>
        );
      }}
    </LongList>
  );
}

function Sessions({ result: { people, sessions }, query }: { result: Result; query: string }): VNode {
  const members = sessions.map((): string[] => []);
  for (const { name, places } of people) for (const { session } of places) members[session].push(name);
  return (
    <LongList
      name="sessions"
      items={[...sessions.keys()].filter(
        (k) => !query || plainWords([sessions[k].label, ...members[k]].join("\n")).includes(query),
      )}
    >
      {(k) => (
        <li key={sessions[k].label}>
          <b>{sessions[k].label}</b>{" "}
          <small>
            {sessions[k].isCancelled
              ? "cancelled"
              : `${sessions[k].size}${sessions[k].capacity < Infinity ? ` of ${sessions[k].capacity}` : ""}`}
          </small>
          <p>{members[k].join(", ")}</p>
        </li>
      )}
    </LongList>
  );
}

export function ResultStep(): VNode {
  const { result, isSettled, stage } = store;
  const [query, setQuery] = useState("");
  const [isBySession, setBySession] = useState(false);
  const obstacle =
    store.job.answers.length > 0 ? "There is no result until the matter above is settled." : "Add the answers first.";
  if (!result?.isFeasible)
    return (
      <>
        <h2>Who gets what?</h2>
        <p class="hint">{stage ? "The result is on its way." : obstacle}</p>
      </>
    );
  return (
    <div class={isSettled ? undefined : "stale"} aria-busy={!isSettled}>
      <h2>Who gets what?</h2>
      <Ranks {...result} />
      {result.reasons.length > 0 && (
        <details open={result.reasons.length <= 12 || undefined}>
          <summary>Who missed out, and why</summary>
          <Reasons lines={result.reasons} />
        </details>
      )}
      <div class="search">
        <input
          type="search"
          aria-label="Search the result"
          placeholder="A person, a session or “no place”"
          autocomplete="off"
          value={query}
          onInput={({ currentTarget }) => setQuery(currentTarget.value)}
        />
        {["By person", "By session"].map((label, k) => (
          <button
            key={label}
            type="button"
            aria-pressed={isBySession === (k === 1)}
            onClick={() => setBySession(k === 1)}
          >
            {label}
          </button>
        ))}
      </div>
      {!isBySession && <p class="hint">Click someone to see why they did not get a better choice, or to move them.</p>}
      {isBySession ? (
        <Sessions result={result} query={plainWords(query)} />
      ) : (
        <People result={result} query={plainWords(query)} />
      )}
    </div>
  );
}
