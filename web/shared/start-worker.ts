let inlinedUrl: string | undefined;

/** A page that is one file carries its worker's source in an element. */
export function startWorker(file: string): Worker {
  const inlined = document.getElementById("worker-source")?.textContent;
  if (!inlined) return new Worker(file, { type: "module" });
  inlinedUrl ??= URL.createObjectURL(new Blob([inlined], { type: "text/javascript" }));
  return new Worker(inlinedUrl);
}
