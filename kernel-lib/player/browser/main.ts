import "./no-eval.js";
import { messageOf } from "../../common/errors.js";
import { sessionIn } from "../link.js";
import { type Contents, type Session, sessionOf } from "../session.js";
import { bindCommands } from "./commands.js";
import { byId, h } from "./dom.js";
import { Player } from "./player.js";
import { draftOf, saveDraft } from "./storage.js";
import { startTheme } from "./theme.js";

const { link: ownLink, examples } = JSON.parse(byId("contents").textContent ?? "") as Contents;
let opened = "";
const keep = (): void => saveDraft(opened, player.session);
const player = new Player(keep);

function openAddress(): void {
  opened = location.hash.slice(1) || ownLink;
  try {
    player.open(draftOf(opened) ?? sessionIn(opened));
  } catch (error) {
    player.open(sessionOf({ source: "" }), messageOf(error));
  }
}

function bindProgramControls(): void {
  const menu = byId<HTMLSelectElement>("examples");
  const choices = examples.map(({ name, description }) => h("option", { value: name }, `${name}: ${description}`));
  menu.append(h("option", { value: "" }, "Workloads…"), ...choices);
  menu.addEventListener("change", () => {
    const example = examples.find(({ name }) => name === menu.value);
    if (!example) return;
    const { source, sides } = player.session;
    const wasOwn = source.trim() !== "" && !examples.some((other) => other.source === source);
    const session = sessionOf({ ...example, sides: sides.map(({ knobs }) => ({ knobs })) });
    player.open(session, wasOwn ? "Undo in the editor brings your own text back." : "");
    keep();
  });
  menu.addEventListener("blur", () => {
    menu.value = "";
  });

  const language = byId<HTMLSelectElement>("language");
  language.addEventListener("change", () => {
    player.change({ language: language.value as Session["language"] });
    player.editor.load(player.session);
  });
  byId("drop-inputs").addEventListener("click", () => player.change({ inputs: [] }));
  byId("further").addEventListener("click", () => player.runFurther());
}

startTheme();
bindCommands(player);
bindProgramControls();
openAddress();
addEventListener("hashchange", openAddress);
addEventListener("pagehide", keep);
