// What the page asks or offers, so that it never has to guess.
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { type Flags, flagName } from "../../../src/core/options.js";
import { shortened } from "../../../src/draw/svg.js";
import { Button } from "../../shared/controls.js";
import { type Extras, MAIN, type Table, hasControl, keysOf, tableOptions, withFlags } from "../job.js";
import { store } from "../page-store.js";
import { labelOf } from "../wording.js";

const PREVIEW_LINES = 4;

function PlaceDialog({ table }: { table: Table }): VNode {
  const { job, problem } = store;
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const choicesFor = (use: string): VNode[] => {
    const keys = keysOf(job, use);
    return [
      <Button key={use} onClick={() => store.place({ use })}>
        {keys.length > 0 ? "One more table" : "A table"} of {labelOf(use).toLowerCase()}
      </Button>,
      ...keys.map((replaces) => (
        <Button key={`for ${replaces}`} onClick={() => store.place({ use, replaces })}>
          In place of {job.tables[replaces].name}
        </Button>
      )),
    ];
  };
  const onCancel = (event: Event): void => {
    event.preventDefault();
    store.place(undefined);
  };
  return (
    <dialog ref={dialog} id="question" class="card" aria-labelledby="question-heading" onCancel={onCancel}>
      <h3 id="question-heading">What is {table.name}?</h3>
      {table.text && <pre tabIndex={0}>{table.text.split("\n", PREVIEW_LINES).join("\n")}</pre>}
      <div class="choices">
        <Button onClick={() => store.place({ use: MAIN })}>A new input</Button>
        {tableOptions(problem).flatMap(choicesFor)}
        <Button onClick={() => store.place(undefined)}>Leave it out</Button>
      </div>
    </dialog>
  );
}

/** Asks where a dropped file goes. */
export function PlaceQuestion(): VNode | null {
  const { question } = store;
  return question ? <PlaceDialog key={question.name} table={question} /> : null;
}

function flagText(key: string, value: Flags[string]): string {
  return value === true ? labelOf(key) : `${labelOf(key)}: ${shortened([value].flat().join("; "), 40)}`;
}

/** A new job takes nothing from the last one unasked. */
export function Offer(): VNode | null {
  const { offer, job } = store;
  if (!offer) return null;
  const items: [label: string, extras: Extras][] = [
    ...Object.entries(offer.tables).map(([key, table]): [string, Extras] => [
      table.name,
      { flags: {}, tables: { [key]: table } },
    ]),
    ...Object.entries(offer.flags).map(([key, value]): [string, Extras] => [
      `“${flagText(key, value)}”`,
      { flags: { [key]: value }, tables: {} },
    ]),
  ];
  return (
    <div id="offer" role="group" aria-labelledby="offer-text">
      <p id="offer-text">This is a new input, so what went with the last one is not in use.</p>
      <div class="choices">
        {items.map(([label, extras]) => (
          <Button key={label} onClick={() => store.take(extras)}>
            Use {label}
          </Button>
        ))}
        {items.length > 1 && <Button onClick={() => store.take(offer)}>Use all</Button>}
        <Button onClick={() => store.set({ declinedFor: job.id })}>No, thanks</Button>
      </div>
    </div>
  );
}

/** A button for each switch that a message of the command line names. */
export function SwitchButtons({ message }: { message: string }): VNode {
  const { job, problem } = store;
  const named = new Set(message.match(/--[a-z-]+/g));
  const switches = Object.entries(problem.options ?? {}).flatMap(([key, { kind }]) =>
    kind === "switch" && named.has(flagName(key)) && hasControl(problem, key) ? key : [],
  );
  const toggle = (key: string): void =>
    store.change(withFlags(store.job, { ...store.job.flags, [key]: !job.flags[key] }));
  return (
    <>
      {switches.map((key) => (
        <Button key={key} onClick={() => toggle(key)}>
          Turn “{labelOf(key)}” {job.flags[key] ? "off" : "on"}
        </Button>
      ))}
    </>
  );
}
