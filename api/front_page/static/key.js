// The API key is kept for this tab only.
import { field } from "./controls.js";
import { element } from "./dom.js";

const NAME = "paveplan-key";
let asking = null;

export const storedKey = () => sessionStorage.getItem(NAME);
export const needsKey = () => document.documentElement.dataset.needsKey === "yes" || storedKey() !== null;
export const forgetKey = () => sessionStorage.removeItem(NAME);

// Calls that wait for the key at the same time share one dialog.
export function askForKey(wasRefused) {
  asking ??= new Promise((resolve) => {
    const input = element("input", { type: "password", required: true, autocomplete: "off", pattern: "\\s*[!-~]+\\s*" });
    const onsubmit = (event) => {
      event.preventDefault();
      sessionStorage.setItem(NAME, input.value.trim());
      dialog.remove();
      asking = null;
      resolve(undefined);
    };
    const dialog = element("dialog", { class: "small", "aria-labelledby": "key-title", onclose: () => dialog.showModal() },
      element("form", { onsubmit },
        element("h2", { id: "key-title" }, "This service needs a key"),
        element("p", { class: "hint" }, "Ask whoever runs the service for one. It is kept until you close this tab."),
        field("API key", input),
        wasRefused && element("p", { class: "fault", role: "alert" }, "That key was not accepted."),
        element("p", { class: "actions" }, element("button", { class: "primary" }, "Use this key"))));
    document.body.append(dialog);
    dialog.showModal();
  });
  return asking;
}
