import type { ComponentChildren, VNode } from "preact";
import { listOf, withFlags, withItem } from "../job.js";
import { withColumn } from "../offer.js";
import { splitPair } from "../pins.js";
import { store } from "../page-store.js";
import { LABELS } from "../wording.js";
import { Field, Select, Text } from "../../shared/controls.js";
import { Items, SelectFlag, SwitchFlag, TextFlag, pairNames, setFlag } from "./controls.js";
import { TableCard } from "./tables.js";

/** A new mix starts here, and the organiser changes it. */
const USUAL_MIX = 3;

/** A rule that looks at a column of the answers or of the class list. */
function ColumnRule({
  flag,
  hint,
  onAdd,
  describe,
}: {
  flag: "require" | "mix" | "together";
  hint: string;
  onAdd: (heading: string) => void;
  describe: (item: string) => ComponentChildren;
}): VNode {
  const used = listOf(store.job, flag).map((item) => (flag === "mix" ? splitPair(item)[0] : item));
  const columns =
    store.read?.reading?.tables
      .filter(({ key }) => key === "main" || key === "people")
      .flatMap((table) => table.columns) ?? [];
  const headings = new Set(
    columns
      .filter(({ role, heading }) => heading !== "" && !/^(choice|email|time)/.test(role) && !used.includes(heading))
      .map(({ heading }) => heading),
  );
  return (
    <div class="rule">
      <Field label={LABELS[flag]} hint={hint}>
        <Select
          value=""
          choices={[["", "Pick a column…"], ...[...headings].map((heading): [string, string] => [heading, heading])]}
          onPick={(heading) => heading && onAdd(heading)}
        />
      </Field>
      <Items flag={flag} describe={describe} />
    </div>
  );
}

/** The options get the column too, if they lack it. */
function addRequirement(heading: string): void {
  const { job, offer } = store;
  store.change(withItem(offer ? withColumn(job, offer, heading) : job, "require", heading), {
    text: `Under Options, the column ${heading} says who may come, as in 7; 8 or 7-9. An empty cell means anyone.`,
  });
}

function MixItem({ item }: { item: string }): VNode {
  const [heading, most] = splitPair(item);
  const change = (value: string): void =>
    store.change(
      withFlags(store.job, {
        mix: listOf(store.job, "mix").map((each) => (each === item ? `${heading}=${value}` : each)),
      }),
    );
  return (
    <>
      At most <Text isNumber label={`Most of one ${heading} in a session`} value={most} onDone={change} /> of one{" "}
      {heading} in a session
    </>
  );
}

export function RulesStep(): VNode {
  const { job } = store;
  return (
    <>
      <h2>Which rules hold?</h2>
      <p class="hint">All are optional. As many places as possible are always given first.</p>
      <div class="fields">
        <TextFlag flag="places" isNumber placeholder="1" hint="A session counts once for each of its slots." />
        <SelectFlag
          flag="goal"
          choices={[
            ["", "The best choices on average"],
            ["fair", "The fewest with a poor choice"],
            ["first", "The most first choices"],
          ]}
        />
      </div>
      <h3>People</h3>
      <ColumnRule
        flag="require"
        hint="Limit options by year group, or by any other column."
        onAdd={addRequirement}
        describe={(heading) => `Each option says which ${heading} may come`}
      />
      <ColumnRule
        flag="together"
        hint="A team, or two who name each other, get the same sessions, chosen by all of them."
        onAdd={(heading) => store.change(withItem(job, "together", heading))}
        describe={(heading) => `People stay together by ${heading}`}
      />
      <ColumnRule
        flag="mix"
        hint="Spread out a class, or with 1 keep people apart."
        onAdd={(heading) => store.change(withItem(job, "mix", `${heading}=${USUAL_MIX}`))}
        describe={(item) => <MixItem item={item} />}
      />
      <SwitchFlag flag="share" hint="Everyone gets a second place before anyone gets a third." />
      <SwitchFlag flag="placeEveryone" hint="These places are marked as not chosen." />
      <h3>Sessions</h3>
      <SwitchFlag flag="mayCancel" hint="Without this, every session must reach its minimum." />
      <TextFlag flag="spread" isNumber placeholder="any" hint="Among the sessions that have anyone." />
      <h3>After publishing</h3>
      <TableCard role="published" hint="Optional: a result that people have seen, as it was downloaded." />
      {job.tables.published && (
        <Field label="People with a published place" hint="Late answers are added under Answers.">
          <Select
            value={(job.flags.published as string | undefined) ?? ""}
            choices={[
              ["revise", LABELS.revise],
              ["keep", LABELS.keep],
              ["", "Start afresh"],
            ]}
            onPick={(use) => setFlag("published", use)}
          />
        </Field>
      )}
      {Boolean(job.flags.missing) && (
        <SelectFlag
          flag="missing"
          choices={[
            ["", "Ask me"],
            ["stay", "They stay"],
            ["withdrawn", "They have withdrawn"],
          ]}
        />
      )}
      {Boolean(job.flags.fix ?? job.flags.forbid) && <h3>{LABELS.fix}</h3>}
      <Items flag="fix" describe={(item) => pairNames("fix", item).join(" has ")} />
      <Items flag="forbid" describe={(item) => pairNames("forbid", item).join(" may not have ")} />
      <details open={Boolean(job.flags.seed ?? job.flags.searchSeconds) || undefined}>
        <summary>Lottery and search</summary>
        <div class="fields">
          <TextFlag
            flag="seed"
            isNumber
            placeholder="1"
            hint="Ties are broken by lot. The same number gives the same draw."
          />
          <TextFlag
            flag="searchSeconds"
            isNumber
            placeholder="60"
            hint="Some rules need a search. Then the best allocation so far is taken."
          />
        </div>
      </details>
    </>
  );
}
