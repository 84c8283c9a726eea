// Each view has an address after the #, so that reloading, going back and bookmarks all work.
import { byId, card, element, fill, link, pageTitle } from "./dom.js";

let routes = [];
let leaving = new AbortController();

export const at = (path) => `#/${path}`;

export function go(path) {
  if (location.hash === at(path)) showView();
  else location.hash = at(path);
}

// A route is a pattern and its view. A view takes the pattern's groups, a `show` for its nodes, and a signal that it was left.
export function startRouter(table) {
  routes = table;
  addEventListener("hashchange", () => showView());
  showView(false);
}

async function showView(takesFocus = true) {
  leaving.abort();
  const { signal } = (leaving = new AbortController());
  const path = location.hash.slice(at("").length);
  const [pattern, view] = routes.find(([each]) => each.test(path)) ?? routes[0];
  const isSetup = pattern === routes[0][0];
  const show = (...nodes) => {
    if (signal.aborted) return;
    const hadFocus = byId("view").contains(document.activeElement);
    fill(byId("view"), nodes);
    const title = /** @type {HTMLElement} */ (document.querySelector(isSetup ? "#setup h1" : "#view h1"));
    document.title = isSetup || !title ? "Paveplan" : `${title.textContent} · Paveplan`;
    if (title && (takesFocus || hadFocus)) title.focus({ preventScroll: true });
    takesFocus &&= !title;
  };
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  for (const each of document.querySelectorAll("nav a")) each.ariaCurrent = each.getAttribute("href") === at(path) ? "page" : null;
  byId("setup").hidden = !isSetup;
  scrollTo(0, 0);
  show(!isSetup && element("p", { class: "lead", role: "status" }, "Loading…"));
  try {
    await view({ show, signal }, ...(pattern.exec(path) ?? []).slice(1));
  } catch (error) {
    const detail = error.status === 404 ? "This run has expired or was deleted. Only adopted plans are kept for good." : error.message;
    show(!isSetup && pageTitle("That cannot be shown"), card(null, element("p", { class: "failure", role: "alert" }, detail), !isSetup && element("p", {}, link("See your runs", at("runs")))));
  }
}
