import { projectDays } from "../../bench/events.ts";
import { writeProject } from "../../src/allocate/intake/project.ts";
import { Random } from "../../src/core/random.ts";

const csv = (rows) => `${rows.map((cells) => cells.join(",")).join("\n")}\n`;

function hardEvent() {
  const { people, options } = projectDays(new Random(3));
  const headings = ["Name", "Class", "Team", ...people[0].choices.map((_, k) => `Choice ${k + 1}`)];
  return {
    answers: csv([
      headings,
      ...people.map(({ name, traits, choices }) => [name, traits.Class, traits.Team, ...choices]),
    ]),
    options: csv([
      ["Option", "Slot", "Capacity", "Minimum"],
      ...options.map(({ name, slots, capacity, minimum }) => [name, slots.join("; "), capacity, minimum]),
    ]),
    flags: { places: "3", mix: ["Class=6"], together: ["Team"], mayCancel: true, spread: "22", share: true },
  };
}

/** The benchmark's project days, as a project file. Their search takes many seconds, so it can be stopped. */
export function hardProject() {
  const { answers, options, flags } = hardEvent();
  const table = (name, text) => ({ name, bytes: Buffer.from(text) });
  return writeProject({
    tables: { answers: table("answers.csv", answers), options: table("options.csv", options) },
    flags,
  });
}
