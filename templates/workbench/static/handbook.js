// The definition follows the form. The book is built on request, and its job stands in the address.
import { ask, clearErrors, dropZone, follow, latest, remember, showCommand, showError } from "./bench.js";
import { choose, markOwnUnits, renewFields } from "./fields.js";

const [form, button, ready, outdated, definition] = ["form", "build", "ready", "outdated", "definition"].map(id => document.getElementById(id));
const shape = () => JSON.stringify([form.elements.code.value, form.elements.units.value]);
let job = new URLSearchParams(location.search).get("job"), madeShape = shape();
// What the form asks for now, and what the finished book was made from.
let wanted = {}, built = {};
// An error of the last build stands until the form is changed.
let isEdited = false;

function compare() {
  outdated.hidden = wanted.definition === built.definition && wanted.command === built.command;
}

async function fitFields() {
  while (madeShape !== shape()) {
    const asked = shape();
    await renewFields(form, true, () => asked === shape());
    if (asked === shape()) madeShape = asked;
  }
}

const update = latest(async isCurrent => {
  try {
    await fitFields();
    if (!isCurrent()) return;
    remember(form, { job });
    const reply = await ask(form.dataset.definition, form);
    if (!isCurrent()) return;
    wanted = reply;
    if (isEdited) clearErrors();
  } catch (error) {
    if (!isCurrent()) return;
    wanted = {};
    clearErrors();
    showError(error, form);
  }
  showCommand(wanted.definition?.trim(), definition);
  showCommand(wanted.command);
  compare();
}, 250);

async function watch(start) {
  button.ariaDisabled = "true";
  ready.hidden = true;
  try {
    const done = await follow(await start(), document.getElementById("job"));
    for (const { name, url } of done.files) ready.querySelector(`[data-file="${name}"]`).href = url;
    built = done.data;
    compare();
    ready.hidden = false;
    if (!document.activeElement.matches("input, select")) ready.focus();
  } catch (error) {
    job = null;
    remember(form);
    const control = showError(error, form);
    if (!document.activeElement.matches("input, select")) (control ?? button).focus();
  } finally {
    button.ariaDisabled = "false";
  }
}

form.addEventListener("submit", event => {
  event.preventDefault();
  if (button.ariaDisabled === "true") return;
  isEdited = false;
  clearErrors();
  watch(async () => {
    await fitFields();
    const started = await ask(form.action, form);
    job = started.id;
    remember(form, { job });
    return started;
  });
});

function edited(wait) {
  isEdited = true;
  markOwnUnits(form);
  update(wait);
}
form.addEventListener("input", ({ target }) => target.name && edited(target.type === "text" ? undefined : 0));
for (const ticker of form.querySelectorAll("[data-tick]")) {
  ticker.addEventListener("click", () => {
    for (const box of form.elements.chapters) box.checked = ticker.dataset.tick === "all";
    edited(0);
  });
}
dropZone(document.getElementById("own-code"), ({ id, name }) => choose(form.elements.code, `upload:${id}`, name));

markOwnUnits(form);
update(0);
if (job) watch(() => job);
