// The step that shows how tables are read, before a proposal is solved or to correct a certain reading.
// As in a spreadsheet's import dialog, it is the table itself, with a menu above each column.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { quote } from "../../src/core/errors.js";
import type { Flags } from "../../src/core/options.js";
import { capitalised, counted } from "../../src/core/words.js";
import {
  type Doubt,
  type Menu,
  type ShownColumn,
  type ShownReading,
  type ShownTable,
  type ShownWord,
  withFlags,
  withRole,
  withRowSkipped,
  withWord,
} from "../../src/formats/tables/shown.js";
import { Button, Select, Text } from "./controls.js";

interface Editing {
  flags: Flags;
  /** Gets all flags, with the user's change. The page then reads the tables again. */
  onFlags: (flags: Flags) => void;
}

interface StepProps extends Editing {
  /** Its `fault` is in the page's own words, with its file. */
  reading: ShownReading;
  /** Given while the reading waits to be accepted. */
  onAccept?: () => void;
  /** The reading on the screen is about to be replaced, so it cannot be accepted. */
  isBusy?: boolean;
  /** Puts a message of the command line in the page's terms. */
  wording: (message: string) => string;
}

type TableProps = Editing & { table: ShownTable };

/** A matrix may have thousands of columns, so they are shown in runs of this many. */
const COLUMNS_AT_ONCE = 50;
/** With fewer columns, setting each role by itself is as quick as setting a range. */
const LEAST_FOR_RANGE = 5;
const ANOTHER_NUMBER = "another";

const ROLE_NAMES: Record<string, string> = {
  "": "Choose…",
  other: "Not used",
  email: "E-mail",
  rule: "Used by a rule",
  name: "Option's name",
  places: "Places needed",
  units: "Units needed",
};
const MEANING_NAMES: Record<string, string> = {
  "": "Choose…",
  no: "Not allowed",
  empty: "An empty cell",
  option: "An option's name",
  [ANOTHER_NUMBER]: "Another number…",
};

function roleName(role: string): string {
  return ROLE_NAMES[role] ?? capitalised(role);
}

function columnName({ heading, letters }: ShownColumn): string {
  return heading || `column ${letters}`;
}

function RoleMenu({ table, column, flags, onFlags }: TableProps & { column: ShownColumn }): VNode {
  // Only a rule can give a column the role "rule".
  const roles = new Set([...table.roles.filter((role) => role !== "rule"), column.role]);
  return (
    <Select
      label={`Role of ${columnName(column)}`}
      value={column.role}
      choices={[...roles].map((role) => [role, roleName(role), role === ""])}
      onPick={(role) => onFlags(withRole(flags, table, column, role))}
    />
  );
}

function Grid({ doubts, ...props }: TableProps & { doubts: Doubt[] }): VNode {
  const { table, flags, onFlags } = props;
  const [shownCount, setShownCount] = useState(COLUMNS_AT_ONCE);
  const columns = table.columns.slice(0, shownCount);
  const classOf = (position: number): string | undefined => {
    if (doubts.some((doubt) => doubt.columns?.includes(position))) return "doubtful";
    return columns[position].role === "other" ? "unused" : undefined;
  };
  const hiddenRows = table.rowCount - table.rows.filter(({ isSkipped }) => !isSkipped).length;
  return (
    <>
      <div class="sheet" tabIndex={0} role="group" aria-label={`The cells of ${table.sheet ?? table.file}`}>
        <table>
          <thead>
            <tr>
              <td />
              {columns.map((column, k) => (
                <td key={k} class={classOf(k)}>
                  <RoleMenu {...props} column={column} />
                </td>
              ))}
            </tr>
            <tr>
              <th scope="col">Row</th>
              {columns.map(({ letters, heading, list }, k) => (
                <th key={k} scope="col" class={classOf(k)} title={heading}>
                  <small>{letters}</small> {heading} {list && <small>for {list}</small>}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {table.rows.map((row) => (
              <tr key={row.address} class={row.isSkipped ? "skipped" : undefined}>
                <th scope="row" class={doubts.some(({ line }) => line === row.line) ? "doubtful" : undefined}>
                  <label>
                    <input
                      type="checkbox"
                      aria-label={`Use row ${row.line}`}
                      checked={!row.isSkipped}
                      onChange={() => onFlags(withRowSkipped(flags, row, !row.isSkipped))}
                    />{" "}
                    {row.line}
                  </label>
                </th>
                {columns.map((_, k) => (
                  <td key={k} class={classOf(k)} title={row.cells[k]}>
                    {row.cells[k]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {hiddenRows > 0 && <p class="hint">And {counted(hiddenRows, "more row")}.</p>}
      {table.columns.length > shownCount && (
        <Button onClick={() => setShownCount(shownCount + COLUMNS_AT_ONCE)}>Show more columns</Button>
      )}
    </>
  );
}

/** Gives one role to a run of columns, as `--column C..F=ROLE` does. */
function RangeControl({ table, flags, onFlags }: TableProps): VNode {
  const { columns } = table;
  const roles = [...new Set([...table.shared, "other"])].filter((role) => role !== "rule");
  const [range, setRange] = useState({ first: "1", last: String(columns.length - 1), role: roles[0] });
  const positions = columns.map(({ letters }, k): [string, string] => [String(k), letters]);
  const apply = (): void => {
    const ends = [Number(range.first), Number(range.last)];
    const chosen = columns.slice(Math.min(...ends), Math.max(...ends) + 1);
    onFlags(withFlags(flags, { column: chosen.map(({ address }) => `${address}=${range.role}`) }));
  };
  return (
    <details>
      <summary>Several columns at once</summary>
      <div class="settings">
        <label>
          From <Select value={range.first} choices={positions} onPick={(first) => setRange({ ...range, first })} />
        </label>
        <label>
          to <Select value={range.last} choices={positions} onPick={(last) => setRange({ ...range, last })} />
        </label>
        <label>
          are{" "}
          <Select
            value={range.role}
            choices={roles.map((role) => [role, roleName(role)])}
            onPick={(role) => setRange({ ...range, role })}
          />
        </label>
        <Button onClick={apply}>Set these</Button>
      </div>
    </details>
  );
}

function WordControl({ table, word, flags, onFlags }: TableProps & { word: ShownWord }): VNode {
  const [asksNumber, setAsksNumber] = useState(false);
  const meanings = new Set([word.meaning, ...table.meanings, ANOTHER_NUMBER]);
  const give = (meaning: string): void => {
    setAsksNumber(meaning === ANOTHER_NUMBER);
    if (meaning !== ANOTHER_NUMBER) onFlags(withWord(flags, word, meaning));
  };
  return (
    <div class={word.meaning === "" ? "word doubtful" : "word"}>
      <span>
        <b>{word.text}</b> means
      </span>
      <Select
        label={`Meaning of ${word.text}`}
        value={asksNumber ? ANOTHER_NUMBER : word.meaning}
        choices={[...meanings].map((meaning) => [meaning, MEANING_NAMES[meaning] ?? meaning, meaning === ""])}
        onPick={give}
      />
      {asksNumber && <Text isNumber label={`Number for ${word.text}`} value="" onDone={give} />}
    </div>
  );
}

/** Numbers that stand for themselves are folded away, since they seldom need the user's attention. */
function Words(props: TableProps): VNode {
  const isPlain = ({ text, meaning }: ShownWord): boolean => text === meaning;
  const words = props.table.words.filter((word) => !isPlain(word));
  const numbers = props.table.words.filter(isPlain);
  const control = (word: ShownWord): VNode => <WordControl key={word.text} {...props} word={word} />;
  return (
    <>
      <div class="settings">{words.map(control)}</div>
      {numbers.length > 0 && (
        <details>
          <summary>Give a number another meaning</summary>
          <div class="settings">{numbers.map(control)}</div>
        </details>
      )}
    </>
  );
}

function MenuControl({ menu, isDoubtful, flags, onFlags }: Editing & { menu: Menu; isDoubtful: boolean }): VNode {
  const chosen = menu.choices.findIndex(({ isChosen }) => isChosen);
  const choices = menu.choices.map(({ says }, k): [string, string, boolean] => [String(k), capitalised(says), false]);
  return (
    <label class={isDoubtful ? "menu doubtful" : "menu"}>
      <small>{capitalised(menu.label)}</small>
      <Select
        label={capitalised(menu.label)}
        value={String(chosen)}
        choices={chosen < 0 ? [["-1", "Choose…", true], ...choices] : choices}
        onPick={(position) => onFlags(withFlags(flags, menu.choices[Number(position)].flags))}
      />
    </label>
  );
}

function TableStep({
  doubts,
  wording,
  ...props
}: TableProps & Pick<StepProps, "wording"> & { doubts: Doubt[] }): VNode {
  const { table } = props;
  // The title already names the sheet.
  const form = table.sheet ? capitalised(table.form.replace(`sheet ${quote(table.sheet)}; `, "")) : table.form;
  return (
    <div class="shown-table" data-shown={table.key}>
      <p>
        <b>
          {table.file}
          {table.sheet && `, sheet ${table.sheet}`}
        </b>
        {table.summary && `: ${wording(table.summary)}.`} <small>{form}</small>
      </p>
      <Grid {...props} doubts={doubts} />
      {table.columns.length >= LEAST_FOR_RANGE && <RangeControl key={table.columns.length} {...props} />}
      <Words {...props} />
      <div class="settings">
        {table.menus.map((menu) => (
          <MenuControl
            key={menu.name}
            {...props}
            menu={menu}
            isDoubtful={doubts.some((doubt) => doubt.menu === menu.name)}
          />
        ))}
      </div>
      {table.sentences.map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
      {table.remarks.map((remark) => (
        <p key={remark} class="hint">
          {wording(remark)}
        </p>
      ))}
    </div>
  );
}

export function ReadingStep({ reading, onAccept, isBusy, ...props }: StepProps): VNode {
  const { doubts, tables, fault } = reading;
  const { wording } = props;
  const doubtText = ({ says, table }: Doubt): string => {
    const own = tables.length > 1 && tables.find(({ key }) => key === table);
    return own ? `${own.sheet ?? own.file}: ${wording(says)}` : capitalised(wording(says));
  };
  return (
    <div class="reading" aria-busy={isBusy}>
      {onAccept && (
        <div class="question" role="status">
          <b>Is this how the {tables.length > 1 ? "tables are" : "table is"} meant?</b>
          <ul>
            {doubts.map((doubt, k) => (
              <li key={k}>{doubtText(doubt)}</li>
            ))}
          </ul>
        </div>
      )}
      {tables.map((table) => (
        <TableStep
          key={table.key}
          {...props}
          table={table}
          doubts={onAccept ? doubts.filter((doubt) => doubt.table === table.key) : []}
        />
      ))}
      {onAccept && (
        <div class="go-on">
          <Button id="as-shown" isPrimary isOff={isBusy || fault !== undefined} onClick={onAccept}>
            Go on as shown
          </Button>
          {fault && <span class="bad">{fault}</span>}
        </div>
      )}
    </div>
  );
}
