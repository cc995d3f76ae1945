import type { VNode } from "preact";
import { saveFile } from "../../shared/dom.js";
import { XLSX_TYPE } from "../../shared/files.js";
import { isEmpty } from "../job.js";
import { saveProject, store } from "../page-store.js";

async function download(format: "xlsx" | "csv"): Promise<void> {
  const bytes = await store.file(format);
  if (bytes) saveFile(`result.${format}`, new Blob([bytes], { type: format === "xlsx" ? XLSX_TYPE : "text/csv" }));
}

function Action({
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
      <Action label="Download the workbook" isPrimary isReady={isReady} act={() => download("xlsx")}>
        For Excel, Numbers or LibreOffice, and ready to print: a row per person, a page per session, the reasons, and
        with slots a timetable for everyone.
      </Action>
      <Action label="Download as CSV" isReady={isReady} act={() => download("csv")}>
        The row per person alone, for a mail merge.
      </Action>
      <Action label="Mark as published" isReady={isReady} act={() => store.publish()}>
        Do this once people have seen the result. Late answers and other changes will then move as few of them as
        possible.
      </Action>
      <Action label="Save project" isReady={!isEmpty(store.job)} act={saveProject}>
        One file with your tables, the rules and the result as it is now. Drop it on this page to go on. It holds
        people's names, so keep it as you keep the answers.
      </Action>
    </>
  );
}
