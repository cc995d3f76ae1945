// The controls that both pages use.
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { History } from "./history.js";
import { afterPress } from "./mount.js";

interface TextProps {
  value: string;
  onDone: (value: string) => void;
  label?: string;
  placeholder?: string;
  isNumber?: boolean;
}

/** A text counts once it is finished. The field is left alone while it is typed in, whatever else is redrawn. */
export function Text({ value, onDone, label, placeholder, isNumber }: TextProps): VNode {
  const [typed, setTyped] = useState<{ text: string; over: string; isDone?: boolean }>();
  // Chromium reports a change as a field leaves the page, but a half-typed text must not count as entered.
  const isGone = useRef(false);
  useLayoutEffect(
    () => () => {
      isGone.current = true;
    },
    [],
  );
  const own = typed?.isDone && typed.over !== value ? undefined : typed;
  return (
    <input
      type="text"
      inputMode={isNumber ? "numeric" : undefined}
      class={isNumber ? "number" : undefined}
      autocomplete="off"
      aria-label={label}
      placeholder={placeholder}
      value={own?.text ?? value}
      data-typing={(own && !own.isDone) || undefined}
      onInput={({ currentTarget }) => setTyped({ text: currentTarget.value, over: value })}
      onBlur={() => afterPress(() => setTyped(undefined))}
      onChange={({ currentTarget: { value: text } }) => {
        if (isGone.current) return;
        setTyped({ text, over: value, isDone: true });
        afterPress(() => setTyped(undefined));
        if (text.trim() !== value) onDone(text.trim());
      }}
    />
  );
}

export function Field({ label, hint, children }: { label: string; hint?: string; children: ComponentChildren }): VNode {
  return (
    <div class="field">
      <label>
        <span>{label}</span>
        {children}
      </label>
      {hint && <small>{hint}</small>}
    </div>
  );
}

interface SelectProps {
  value: string;
  choices: [value: string, label: string, isBarred?: boolean][];
  onPick: (value: string) => void;
  label?: string;
  id?: string;
}

export function Select({ value, choices, onPick, label, id }: SelectProps): VNode {
  return (
    <select id={id} aria-label={label} value={value} onChange={({ currentTarget }) => onPick(currentTarget.value)}>
      {choices.map(([own, text, isBarred]) => (
        <option key={own} value={own} disabled={isBarred}>
          {text}
        </option>
      ))}
    </select>
  );
}

interface ButtonProps {
  onClick: () => unknown;
  children: ComponentChildren;
  id?: string;
  label?: string;
  isOff?: boolean;
  isPrimary?: boolean;
  isPressed?: boolean;
}

/** One that is off keeps the keyboard's focus, which a disabled one would lose. */
export function Button({ onClick, children, id, label, isOff, isPrimary, isPressed }: ButtonProps): VNode {
  return (
    <button
      type="button"
      id={id}
      class={isPrimary ? "primary" : undefined}
      aria-label={label}
      aria-disabled={isOff || undefined}
      aria-pressed={isPressed}
      onClick={() => isOff || onClick()}
    >
      {children}
    </button>
  );
}

export function FileButton({
  onFiles,
  isPrimary,
  id,
  children,
}: { onFiles: (files: File[]) => void } & Omit<ButtonProps, "onClick">): VNode {
  const picker = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button isPrimary={isPrimary} onClick={() => picker.current?.click()}>
        {children}
      </Button>
      <input
        ref={picker}
        id={id}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget }) => {
          if (currentTarget.files?.length) onFiles([...currentTarget.files]);
          currentTarget.value = "";
        }}
      />
    </>
  );
}

export function UndoButtons({ history, onStep }: { history: History<unknown>; onStep: (step: number) => void }): VNode {
  return (
    <>
      {["Undo", "Redo"].map((label, k) => (
        <Button
          key={label}
          id={label.toLowerCase()}
          isOff={!history.canMove(2 * k - 1)}
          onClick={() => onStep(2 * k - 1)}
        >
          {label}
        </Button>
      ))}
    </>
  );
}
