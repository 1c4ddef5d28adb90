// Everything that the user can ask for, once: its button, its keys and its row in the help.
import { byId, row, table } from "./dom.js";
import type { Player } from "./player.js";
import { switchTheme } from "./theme.js";

interface Command {
  readonly does: string;
  /** Function keys also work while typing. */
  readonly keys: readonly string[];
  readonly button?: string;
  run(): void;
}

const KEY_NAMES: Readonly<Record<string, string>> = {
  ArrowLeft: "←",
  ArrowRight: "→",
  " ": "Space",
  Escape: "Esc",
  "=": "+",
};

function commandsOf(player: Player): Command[] {
  const { playback, editor, transport } = player;
  return [
    { does: "Step", keys: ["→", "F10"], button: "step", run: () => playback.goTo(playback.cycle + 1) },
    { does: "Step back", keys: ["←", "Shift+F10"], button: "back", run: () => playback.goTo(playback.cycle - 1) },
    { does: "Play or pause", keys: ["Space", "P"], button: "play", run: () => player.playOrPause() },
    { does: "Run to a stop", keys: ["Shift+→", "F8"], button: "run", run: () => player.runToStop(1) },
    { does: "Run back to a stop", keys: ["Shift+←", "Shift+F8"], button: "run-back", run: () => player.runToStop(-1) },
    { does: "First cycle", keys: ["Home"], button: "start", run: () => playback.goTo(1) },
    { does: "Last cycle", keys: ["End"], button: "end", run: () => playback.goTo(playback.length) },
    { does: "Faster", keys: ["+"], run: () => transport.changeSpeed(1) },
    { does: "Slower", keys: ["-"], run: () => transport.changeSpeed(-1) },
    { does: "Go to a cycle", keys: ["G"], run: () => selectIn("cycle") },
    { does: "Watch", keys: ["W"], run: () => selectIn("watch") },
    { does: "Breakpoint on the cursor's line", keys: ["B", "F9"], run: () => editor.toggleBreakpoint() },
    { does: "Edit the program", keys: ["E"], run: () => edit(player) },
    { does: "Leave the editor or a field", keys: ["Esc"], run: () => byId("play").focus({ preventScroll: true }) },
    { does: "One design, or two", keys: ["D"], button: "compare", run: () => player.toggleSecondDesign() },
    {
      does: "Present: large, and without the editor",
      keys: ["F"],
      button: "present",
      run: () => present(!isPresenting()),
    },
    { does: "A link to this moment", keys: ["L"], button: "share", run: () => share(player.link()) },
    { does: "Light or dark", keys: ["T"], button: "theme", run: switchTheme },
    { does: "These keys", keys: ["?"], button: "help", run: () => byId<HTMLDialogElement>("keys").showModal() },
  ];
}

export function bindCommands(player: Player): void {
  const commands = commandsOf(player);
  for (const { button, does, keys, run } of commands) {
    if (!button) continue;
    byId(button).addEventListener("click", run);
    byId(button).title = `${does} (${keys[0]})`;
  }
  for (const id of ["keys", "sharing"])
    byId(`close-${id}`).addEventListener("click", () => byId<HTMLDialogElement>(id).close());
  byId("key-table").append(
    table(
      ["Key", "Does"],
      commands.map(({ keys, does }) => row([keys.join(" or "), does])),
    ),
  );

  document.addEventListener("keydown", (event) => {
    const key = nameOf(event);
    const command = commands.find(({ keys }) => keys.includes(key));
    if (!command || event.ctrlKey || event.metaKey || event.altKey || belongsTo(event.target, key)) return;
    event.preventDefault();
    command.run();
  });
}

function nameOf({ key, shiftKey }: KeyboardEvent): string {
  const name = KEY_NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key);
  return shiftKey && key.length > 1 ? `Shift+${name}` : name;
}

/** Whether what has the focus has its own use for the key. */
function belongsTo(target: EventTarget | null, key: string): boolean {
  if (!(target instanceof Element)) return false;
  if (target.closest("dialog")) return true;
  if (/F\d|Esc/.test(key)) return false;
  if (target.matches("input[type=range]")) return ["←", "→", "Home", "End"].includes(key);
  if (target.matches(".scroller") && target.scrollWidth > target.clientWidth) return ["←", "→"].includes(key);
  return target.matches("input, select, [contenteditable]") || (key === "Space" && target.matches("button, summary"));
}

function selectIn(id: string): void {
  byId<HTMLInputElement>(id).focus();
  byId<HTMLInputElement>(id).select();
}

function edit({ editor }: Player): void {
  present(false);
  editor.focus();
}

function isPresenting(): boolean {
  return document.body.classList.contains("presenting");
}

function present(on: boolean): void {
  document.body.classList.toggle("presenting", on);
  byId("present").setAttribute("aria-pressed", String(on));
  // The header scrolls away, and leaves the screen to the datapath.
  scrollTo({ top: on ? document.querySelector("header")?.offsetHeight : 0 });
}

function share(link: string): void {
  // A frame in a notebook has no address of its own.
  const page = location.protocol === "about:" ? "" : location.href.replace(/#.*/s, "");
  const note = byId("sharing-note");
  const about = "It holds the program, the design and the cycle.";
  const field = byId<HTMLInputElement>("link");
  field.value = `${page}#${link}`;
  note.textContent = page ? about : `${about} Put it after the address of any page that tacky play wrote.`;
  byId<HTMLDialogElement>("sharing").showModal();
  selectIn("link");
  navigator.clipboard?.writeText(field.value).then(
    () => note.append(" It has been copied."),
    () => note.append(" Copy it from here."),
  );
}
