// A text with line numbers and marks on its lines. Only the lines in view are drawn, so it may be of any length.
import { standardKeymap } from "@codemirror/commands";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import { Annotation, EditorState, type Text } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { byId } from "./dom.js";

export interface Mark {
  line: number;
  text: string;
  kind: "error" | "warning";
}

interface EditorProps {
  id: string;
  label: string;
  text: string;
  /** While this is undefined, the last marks stay, and move with their lines. */
  marks?: Mark[];
  /** `isWhole` says that nothing of the text before is left. Without this, the text is read only. */
  onEdit?: (text: string, isWhole: boolean) => void;
}

/** Wide enough for most cells, so that the columns of a pasted table line up. */
const TAB_WIDTH = 12;

const fromOutside = Annotation.define<true>();

function diagnosticOf({ line, kind, text }: Mark, doc: Text): Diagnostic {
  const { from, to } = doc.line(Math.min(line, doc.lines));
  return { from, to, severity: kind, message: text };
}

/** In a table whose cells are parted by tabs, the key types one. Escape and then Tab leaves the editor. */
function typeTab(view: EditorView): boolean {
  const { state } = view;
  const { main } = state.selection;
  const line = state.doc.lineAt(main.head);
  const above = state.doc.line(Math.max(1, line.number - 1));
  // A caret at the start of a line is where the keyboard arrives, and must be able to pass through.
  const isInRow = main.empty && main.head > line.from && (above.text + line.text).includes("\t");
  if (isInRow) view.dispatch(state.replaceSelection("\t"), { scrollIntoView: true, userEvent: "input.type" });
  return isInRow;
}

export function goToLine(id: string, line: number): void {
  const view = EditorView.findFromDOM(byId(id)) as EditorView;
  const { from, to } = view.state.doc.line(Math.min(line, view.state.doc.lines));
  view.dispatch({ selection: { anchor: from, head: to }, effects: EditorView.scrollIntoView(from, { y: "center" }) });
  view.focus();
}

/** Changes only the part that differs, so that the view stays put and the caret shows the change. */
function showText(view: EditorView, text: string): void {
  const old = view.state.doc.toString();
  if (old === text) return;
  const shorter = Math.min(old.length, text.length);
  let from = 0;
  let tail = 0;
  while (from < shorter && old[from] === text[from]) from++;
  while (from + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const changes = view.state.changes({ from, to: old.length - tail, insert: text.slice(from, text.length - tail) });
  view.dispatch({ changes, selection: { anchor: changes.newLength - tail }, annotations: fromOutside.of(true) });
}

export function Editor(props: EditorProps): VNode {
  const { id, label, text, marks, onEdit } = props;
  const holder = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const latest = useRef(props);
  latest.current = props;
  useLayoutEffect(() => {
    const listener = EditorView.updateListener.of(({ docChanged, changes, transactions, startState, state }) => {
      if (!docChanged || transactions.some((each) => each.annotation(fromOutside))) return;
      let left = "";
      changes.iterGaps((from, _, length) => (left += startState.sliceDoc(from, from + length)));
      // The editor may report only the letters that differ, so the selection counts too.
      const { from, to } = startState.selection.main;
      const unselected = startState.sliceDoc(0, from) + startState.sliceDoc(to);
      latest.current.onEdit?.(state.doc.toString(), left.trim() === "" || unselected.trim() === "");
    });
    const extensions = [
      EditorView.contentAttributes.of({ id, "aria-label": label, tabindex: "0" }),
      keymap.of(standardKeymap),
      // The page opens dropped files. The editor would insert their text where they fall.
      EditorView.domEventHandlers({ drop: ({ dataTransfer }) => dataTransfer?.types.includes("Files") }),
      EditorState.tabSize.of(TAB_WIDTH),
      onEdit
        ? [
            lintGutter(),
            lineNumbers(),
            listener,
            keymap.of([{ key: "Tab", run: typeTab }]),
            placeholder("Type or paste it here"),
          ]
        : EditorState.readOnly.of(true),
    ];
    view.current = new EditorView({ doc: text, extensions, parent: holder.current as HTMLElement });
    return () => view.current?.destroy();
  }, []);
  useLayoutEffect(() => showText(view.current as EditorView, text), [text]);
  useLayoutEffect(() => {
    const own = view.current as EditorView;
    const diagnostics = marks?.map((mark) => diagnosticOf(mark, own.state.doc));
    if (diagnostics) own.dispatch(setDiagnostics(own.state, diagnostics));
  }, [text, JSON.stringify(marks)]);
  return <div ref={holder} class="editor" />;
}
