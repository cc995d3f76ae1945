import type { VNode } from "preact";
import type { Flags } from "../../src/core/options.js";
import { capitalised } from "../../src/core/words.js";
import { withFlags } from "../../src/formats/tables/shown.js";
import { Button } from "./controls.js";
import type { Fault } from "./fault.js";

interface Props {
  fault: Fault;
  flags: Flags;
  onFlags: (flags: Flags) => void;
}

/** A button for each answer to a question that no reading of the tables settles. */
export function ReadingButtons({ fault, flags, onFlags }: Props): VNode {
  return (
    <>
      {fault.readings?.map((reading) => (
        <Button key={reading.says} onClick={() => onFlags(withFlags(flags, reading.flags))}>
          {capitalised(reading.says)}
        </Button>
      ))}
    </>
  );
}
