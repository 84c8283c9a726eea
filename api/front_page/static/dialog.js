// A form over the page.
import { actions, button, element } from "./dom.js";
import { attempt } from "./faults.js";

// The dialog stays open, and shows the fault, if `use` throws. `use` may return the element that gets the focus.
export function ask(title, body, action, use) {
  const opener = document.activeElement;
  const onsubmit = (event) => {
    event.preventDefault();
    attempt(form, "Checking…", async () => {
      const next = await use();
      dialog.close();
      return next ?? opener;
    });
  };
  const form = element("form", { onsubmit },
    element("h2", { id: "dialog-title" }, title),
    body,
    element("div", { class: "faults", role: "alert" }),
    actions(action && element("button", { class: "primary" }, action), button(action ? "Cancel" : "Close", () => dialog.close())));
  const oncancel = (event) => form.inert && event.preventDefault();
  const dialog = element("dialog", { "aria-labelledby": "dialog-title", oncancel, onclose: () => dialog.remove() }, form);
  document.body.append(dialog);
  dialog.showModal();
}
