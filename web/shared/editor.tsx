// A text with line numbers and marks on its lines. Only the lines in view are drawn, so it may be of any length.
import { standardKeymap } from "@codemirror/commands";
import { Annotation, EditorState, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  WidgetType,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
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
  marks?: Mark[];
  /** `isWhole` says that nothing of the text before is left. Without this, the text is read only. */
  onEdit?: (text: string, isWhole: boolean) => void;
}

class Remark extends WidgetType {
  constructor(private readonly mark: Mark) {
    super();
  }

  toDOM(): HTMLElement {
    const { kind, text } = this.mark;
    return Object.assign(document.createElement("div"), { className: `remark ${kind}`, textContent: text });
  }
}

const fromOutside = Annotation.define<true>();
const setMarks = StateEffect.define<Mark[]>();
const markField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, { effects, changes, newDoc }) {
    const marks = effects.find((effect) => effect.is(setMarks))?.value;
    const ranges = marks?.flatMap((mark) => {
      const { from, to } = newDoc.line(Math.min(mark.line, newDoc.lines));
      const remark = Decoration.widget({ widget: new Remark(mark), block: true, side: 1 });
      return [Decoration.line({ class: mark.kind }).range(from), remark.range(to)];
    });
    return ranges ? Decoration.set(ranges, true) : old.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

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
  const { id, label, text, marks = [], onEdit } = props;
  const holder = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const latest = useRef(props);
  latest.current = props;
  useLayoutEffect(() => {
    const listener = EditorView.updateListener.of(({ docChanged, transactions, startState, state }) => {
      if (!docChanged || transactions.some((each) => each.annotation(fromOutside))) return;
      const { from, to } = startState.selection.main;
      latest.current.onEdit?.(state.doc.toString(), to - from >= startState.doc.toString().trim().length);
    });
    const extensions = [
      EditorView.contentAttributes.of({ id, "aria-label": label, tabindex: "0" }),
      keymap.of(standardKeymap),
      onEdit
        ? [lineNumbers(), markField, listener, placeholder("Type or paste it here")]
        : EditorState.readOnly.of(true),
    ];
    view.current = new EditorView({ doc: text, extensions, parent: holder.current as HTMLElement });
    return () => view.current?.destroy();
  }, []);
  useLayoutEffect(() => showText(view.current as EditorView, text), [text]);
  useLayoutEffect(() => view.current?.dispatch({ effects: setMarks.of(marks) }), [JSON.stringify(marks)]);
  return <div ref={holder} class="editor" />;
}
