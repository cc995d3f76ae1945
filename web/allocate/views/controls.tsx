// Controls that change the job. A text counts once it is finished, so nothing is solved for a half-typed number.
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Flags } from "../../../src/core/options.js";
import { listOf, withFlags, withoutItem } from "../job.js";
import { store } from "../page-store.js";
import { presentName, splitPair } from "../pins.js";
import { Field, Select, Text } from "../../shared/controls.js";
import { LABELS } from "../wording.js";

type Key = keyof typeof LABELS;

export function setFlag(key: string, value: Flags[string]): void {
  store.change(withFlags(store.job, { [key]: value }));
}

/** A pin or a bar by its person's name and its target's present name. */
export function pairNames(flag: string, entry: string): [person: string, target: string] {
  const [person, target] = splitPair(entry);
  const name = store.result?.people.find(({ id }) => id === person)?.name ?? person;
  return [name, presentName(store.job, flag, target)];
}

/** For the `ref` of a question, which must not appear out of sight. */
export function bringIntoView(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "nearest" });
  element?.focus({ preventScroll: true });
}

export function TextFlag({
  flag,
  hint,
  ...rest
}: {
  flag: Key;
  hint?: string;
  placeholder?: string;
  isNumber?: boolean;
}): VNode {
  return (
    <Field label={LABELS[flag]} hint={hint}>
      <Text
        {...rest}
        value={(store.job.flags[flag] as string | undefined) ?? ""}
        onDone={(value) => setFlag(flag, value)}
      />
    </Field>
  );
}

/** The first of the choices is what holds without the flag. */
export function SelectFlag({
  flag,
  choices,
  hint,
}: {
  flag: Key;
  choices: [value: string, label: string][];
  hint?: string;
}): VNode {
  return (
    <Field label={LABELS[flag]} hint={hint}>
      <Select
        value={(store.job.flags[flag] as string | undefined) ?? choices[0][0]}
        choices={choices}
        onPick={(value) => setFlag(flag, value)}
      />
    </Field>
  );
}

export function SwitchFlag({ flag, hint }: { flag: Key; hint?: string }): VNode {
  return (
    <div class="field switch">
      <label>
        <input
          type="checkbox"
          checked={Boolean(store.job.flags[flag])}
          onChange={({ currentTarget }) => setFlag(flag, currentTarget.checked)}
        />
        <span>{LABELS[flag]}</span>
      </label>
      {hint && <small>{hint}</small>}
    </div>
  );
}

/** The items of a flag, each with a button that removes it. */
export function Items({
  flag,
  describe,
  only = () => true,
}: {
  flag: Key;
  describe: (item: string) => ComponentChildren;
  only?: (item: string) => boolean;
}): VNode {
  return (
    <ul class="items">
      {listOf(store.job, flag)
        .filter(only)
        .map((item) => (
          <li key={item}>
            <span>{describe(item)}</span>
            <button
              type="button"
              aria-label={`Remove ${item} from ${LABELS[flag]}`}
              onClick={() => store.change(withoutItem(store.job, flag, item))}
            >
              Remove
            </button>
          </li>
        ))}
    </ul>
  );
}

/** Drawing more rows than this at once would make typing sluggish. */
const BATCH = 1000;

/** Every item, in batches that are drawn as the end comes into view. */
export function LongList<Item>({
  items,
  name,
  children,
}: {
  items: Item[];
  name: string;
  children: (item: Item) => VNode;
}): VNode {
  const [count, setCount] = useState(BATCH);
  const end = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const observer = new IntersectionObserver(
      ([{ isIntersecting }]) => isIntersecting && count < items.length && setCount(count + BATCH),
      { rootMargin: "800px" },
    );
    observer.observe(end.current as Element);
    return () => observer.disconnect();
  }, [count, items.length]);
  return (
    <>
      <ul class={name}>{items.slice(0, count).map(children)}</ul>
      <div ref={end} />
    </>
  );
}
