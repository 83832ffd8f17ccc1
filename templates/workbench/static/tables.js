// The sheet follows the form. It fades from the first keystroke, and removed when the form is wrong.
import { Refusal, ask, cancel, clearErrors, dropZone, follow, latest, remember, save, say, showCommand, showError, showSheet } from "./bench.js";
import { choose, markOwnUnits, renewFields } from "./fields.js";

// Cancelling costs a warm process, so outdated work that is nearly done may finish.
const OUTDATED_SECONDS = 2;
// In ms after a keystroke. A table is quick enough to be begun at once, but a half-typed number is no error yet.
const PAUSE = { table: 20, chart: 250, error: 400 };
const [form, sheet, notice, vacant, button] = ["form", "sheet", "notice", "vacant", "download"].map(id => document.getElementById(id));
const valuesOf = (...names) => JSON.stringify(names.map(name => form.elements[name]?.value ?? ""));
const subject = () => valuesOf("aid", "column"), shape = () => subject() + valuesOf("code", "units");
let made = { subject: subject(), shape: shape() }, commands = {};

async function fitFields(isCurrent) {
  if (made.shape === shape()) return;
  await renewFields(form, made.subject === subject(), isCurrent);
  if (isCurrent()) made = { subject: subject(), shape: shape() };
}

function showUsed(used) {
  for (const input of form.querySelectorAll(".entry input")) {
    input.placeholder = used[input.name.replace(/^set\./, "")] ?? "";
  }
}

function show({ used = {}, notice: text = "", commands: lines = {}, can_be_read: canBeRead = true }) {
  showUsed(used);
  document.getElementById("reading")?.toggleAttribute("hidden", !canBeRead);
  notice.textContent = text;
  notice.hidden = !text;
  commands = lines;
  showCommand(commands[form.elements.format.value]);
  vacant.hidden = sheet.childElementCount > 0;
  sheet.setAttribute("aria-busy", "false");
}

function refuse(error) {
  showSheet(sheet, null);
  show({});
  clearErrors();
  showError(error, form);
}

const update = latest(async isCurrent => {
  try {
    await fitFields(isCurrent);
    if (!isCurrent()) return;
    remember(form);
    const watch = job => !isCurrent() && job.seconds >= OUTDATED_SECONDS && cancel(job.id);
    const job = await follow(await ask(form.action, form), document.getElementById("job"), watch);
    if (isCurrent()) await showSheet(sheet, job.sheet, isCurrent);
    if (!isCurrent()) return;
    clearErrors();
    show(job.data);
  } catch (error) {
    setTimeout(() => isCurrent() && refuse(error), PAUSE.error);
  }
});

form.addEventListener("input", ({ target }) => {
  if (!target.name) return;
  if (target.name === "format") {
    remember(form);
    return showCommand(commands[target.value]);
  }
  markOwnUnits(form);
  sheet.setAttribute("aria-busy", "true");
  // The grey figures may be those of another code, or in other units.
  if (target.tagName === "SELECT") showUsed({});
  update(target.tagName === "SELECT" ? 0 : PAUSE[form.elements.aid.value.split(":")[0]]);
});
form.addEventListener("submit", event => event.preventDefault());

button.addEventListener("click", async () => {
  if (button.ariaDisabled === "true") return;
  button.ariaDisabled = "true";
  try {
    // Until the fields are renewed, a number would be read in units that it was not typed in.
    while (made.shape !== shape() && sheet.getAttribute("aria-busy") === "true") await new Promise(done => setTimeout(done, 50));
    const job = await follow(await ask(form.dataset.file, form), document.getElementById("saving"));
    save(job.files[0]);
  } catch (error) {
    if (!error.cancelled) showError(error, form)?.focus();
  } finally {
    button.ariaDisabled = "false";
  }
});

dropZone(document.getElementById("own-table"), ({ id, name }) => choose(form.elements.aid, `table:upload:${id}`, name));
dropZone(document.getElementById("own-code"), ({ id, name }) => {
  if (!form.elements.code) throw new Refusal({ text: say("takes-no-code") });
  choose(form.elements.code, `upload:${id}`, name);
});

for (const input of form.querySelectorAll("details input[name]")) if (input.value) input.closest("details").open = true;
markOwnUnits(form);
update(0);
