import { type Lesson, MOST_FOR_A_LESSON, NetworkDraft, TOO_LARGE, augmentingLesson } from "../../shared/lesson.js";
import type { Party } from "./read.js";

export function teach({ wants, stock, accepts: { first, items } }: Party): Lesson {
  if (wants.length + stock.length + items.length > MOST_FOR_A_LESSON) return TOO_LARGE;
  const network = new NetworkDraft();
  Array.from(wants, (units, professor) => {
    network.add("source", `professor ${professor + 1}`, units);
    for (const type of new Set(items.subarray(first[professor], first[professor + 1])))
      network.add(`professor ${professor + 1}`, `type ${type + 1}`, Infinity);
  });
  Array.from(stock, (units, type) => network.add(`type ${type + 1}`, "sink", units));
  const wanted = Array.from(wants).reduce((a, b) => a + b, 0);
  const intro =
    "Thirst flows from the source to each professor, on to any type that they accept, and from there to the sink as far as the stock goes.";
  return augmentingLesson(network, intro, (value) =>
    value === wanted
      ? "That is all that was wanted: PARTY."
      : `The professors want ${wanted}, so the answer is NO. The professors on the source side are the group that is short.`,
  );
}
