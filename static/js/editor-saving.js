// Saving, and the warning before unsaved work is left.

import { form, post, recalculate } from "./editor-results.js";

const editor = document.querySelector(".editor");
const sender = document.getElementById("save-sender");
let saved = snapshot();
let sent = null;
let afterSave = null;

function snapshot() {
  const entries = [...new FormData(form)].filter(([name]) => !/^(view\.|pasted$|version$)/.test(name));
  return new URLSearchParams(entries).toString();
}

const isDirty = () => Boolean(sender) && snapshot() !== saved;

export function showDirty() {
  editor.classList.toggle("dirty", isDirty());
}

function save(url = sender?.dataset.url, values = {}) {
  if (!sender || sent !== null) return;
  sent = snapshot();
  document.getElementById("save-failed").hidden = true;
  post(url, sender, values);
}

function finished() {
  saved = sent;
  showDirty();
  // The save may have replaced the link by one that names the new version.
  (document.getElementById(afterSave?.id) ?? afterSave)?.click();
  afterSave = null;
}

sender?.addEventListener("liftpoint:saved", finished);
sender?.addEventListener("liftpoint:created", finished);
sender?.addEventListener("htmx:afterRequest", ({ detail }) => {
  sent = afterSave = null;
  document.getElementById("save-failed").hidden = detail.successful === true;
  const notice = document.querySelector("#save-failed:not([hidden]), #save-notice [role=alert]");
  notice?.scrollIntoView({ block: "nearest" });
  if (!detail.successful) recalculate();
});

editor.addEventListener("click", (event) => {
  const button = event.target.closest("[data-save]");
  if (button) save(button.dataset.save || undefined, JSON.parse(button.dataset.values ?? "{}"));
  // Reports and reviews are made from the stored design, which must be the one on the screen.
  const link = event.target.closest("[data-needs-save] :is(a, button)");
  if (link && isDirty() && !link.hasAttribute("data-discards")) {
    event.preventDefault();
    afterSave = link;
    save();
  }
});

document.addEventListener("keydown", (event) => {
  if (event.key.toLowerCase() !== "s" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  save();
});

form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", showDirty);
addEventListener("beforeunload", (event) => isDirty() && event.preventDefault());

export function markSaved() {
  saved = snapshot();
}
