import type { VNode } from "preact";
import { store } from "../store.js";

function Offer({
  label,
  isReady,
  isPrimary,
  act,
  children,
}: {
  label: string;
  isReady: boolean;
  isPrimary?: boolean;
  act: () => unknown;
  children: string;
}): VNode {
  return (
    <div class="offer">
      <button type="button" class={isPrimary ? "primary" : undefined} disabled={!isReady} onClick={() => void act()}>
        {label}
      </button>
      <p>{children}</p>
    </div>
  );
}

export function DownloadStep(): VNode {
  const isReady = store.isSettled && Boolean(store.result?.isFeasible);
  return (
    <>
      <h2>Take it with you</h2>
      <Offer label="Download the workbook" isPrimary isReady={isReady} act={() => store.download("xlsx")}>
        For Excel, Numbers or LibreOffice, and ready to print: a row per person, a page per session, the reasons, and
        with slots a timetable for everyone.
      </Offer>
      <Offer label="Download as CSV" isReady={isReady} act={() => store.download("csv")}>
        The row per person alone, for a mail merge.
      </Offer>
      <Offer label="Mark as published" isReady={isReady} act={() => store.publish()}>
        Do this once people have seen the result. Late answers and other changes will then move as few of them as
        possible.
      </Offer>
      <Offer label="Save project" isReady={Object.keys(store.work.tables).length > 0} act={() => store.save()}>
        One file with your tables, the rules and the result as it is now. Drop it on this page to go on. It holds
        people's names, so keep it as you keep the answers.
      </Offer>
    </>
  );
}
