// Files that are dropped on a page, or picked in it.

export interface Dropped {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** Copies the files at once, since a browser cannot read one that is later changed on disk. Throws a message for people. */
export function copyFiles(files: Iterable<File>): Promise<Dropped[]> {
  const copy = async (file: File): Promise<Dropped> => {
    try {
      return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
    } catch {
      throw new Error(`${file.name} could not be read. It may be a folder, or have changed just now. Open it again.`);
    }
  };
  return Promise.all([...files].map(copy));
}

export function onDrop(take: (files: File[]) => void): void {
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(type, (event) => {
      const hasFiles = Boolean(event.dataTransfer?.types.includes("Files"));
      document.body.classList.toggle("dropping", hasFiles && type === "dragover");
      if (hasFiles) event.preventDefault();
      if (hasFiles && type === "drop") take([...(event.dataTransfer?.files ?? [])]);
    });
  }
}

export const XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
