// What outlives a reload. A sandboxed frame has no storage, and then nothing does.
import { type Session, sessionOf } from "../session.js";

/** Each tab has its own, so a link opened elsewhere shows what it holds, and not what was typed here. */
const DRAFT = `tacky-player ${location.pathname}`;
const THEME = "tacky-player theme";

/** `opened` is the link that the page was opened with. */
export function saveDraft(opened: string, session: Session): void {
  ifAllowed(() => sessionStorage.setItem(DRAFT, JSON.stringify({ opened, session })));
}

export function draftOf(link: string): Session | undefined {
  return ifAllowed(() => {
    const { opened, session } = JSON.parse(sessionStorage.getItem(DRAFT) ?? "{}") as {
      opened?: string;
      session: Session;
    };
    return opened === link ? sessionOf(session) : undefined;
  });
}

export function saveTheme(theme: string): void {
  ifAllowed(() => localStorage.setItem(THEME, theme));
}

export function savedTheme(): string | undefined {
  return ifAllowed(() => localStorage.getItem(THEME) ?? undefined);
}

function ifAllowed<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
