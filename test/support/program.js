/** Runs a contest program's text in this process, on this standard input. */
export function runProgram(code, input) {
  const listeners = {};
  const stdin = { setEncoding: () => stdin, on: (event, listener) => (listeners[event] = listener) };
  const process = { stdin, exitCode: 0 };
  const printed = { stdout: "", stderr: "" };
  const console = { log: (text) => (printed.stdout += text), error: (text) => (printed.stderr += text) };
  new Function("process", "console", code)(process, console);
  listeners.data(input);
  listeners.end();
  return { status: process.exitCode, ...printed };
}
