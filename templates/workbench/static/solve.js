// The Solve view. The answer follows the form, and is taken away the moment that the form changes.
import { Refusal, ask, cancel, clearErrors, dropZone, follow, latest, remember, save, showCommand, showError } from "./bench.js";

const byId = id => document.getElementById(id);
const form = byId("task"), answer = byId("answer"), waiting = byId("waiting"), notice = byId("restated");
const control = name => form.elements.namedItem(name);
const filled = () => Object.fromEntries(new FormData(form));
const post = (url, values) => ask(url, new URLSearchParams(values));
// These decide which fields there are.
const shapeOf = (code = control("code").value) => [code, ...["task", "units", "batch"].map(name => control(name).value)].join("|");

let shape = shapeOf(), typedIn = control("units").value, shownCode = control("code").value;
// What was typed for other tasks, so that it is there again on coming back.
let kept = {};
// The texts as they were before the units changed.
let bare = {};
let wantsExample = false, wasSubmitted = false, changes = 0;
const jobs = new Set();

function forget() {
  // The page keeps its length until the next answer, so that nothing jumps while the user types.
  answer.style.minHeight = `${answer.offsetHeight}px`;
  answer.replaceChildren();
  byId("spoken").textContent = "";
  waiting.hidden = true;
  showCommand("");
  for (const input of form.querySelectorAll("[data-usual]")) input.placeholder = input.dataset.usual;
  for (const id of jobs) cancel(id);
  jobs.clear();
}

function dressFields() {
  for (const entry of form.querySelectorAll(".entry")) {
    const input = entry.querySelector("input");
    input.dataset.usual ??= input.placeholder;
    input.required = Boolean(input.dataset.usual);
    entry.classList.toggle("own-unit", /[^\d\s.,'’+\-−eE]/.test(input.value));
  }
}

function offerOwnCode() {
  dropZone(byId("own-code"), ({ id, name }) => {
    control("code").add(new Option(name, `upload:${id}`, true, true));
    control("code").focus();
    changed(0);
  });
}

function replaceFields(fresh) {
  const opened = [...form.querySelectorAll("details[open]")].map(group => group.id);
  byId("fields").replaceChildren(fresh);
  for (const id of opened) byId(id)?.setAttribute("open", "");
  offerOwnCode();
}

/** The list of codes itself stays, since the user may still be choosing from it by keyboard. */
function replaceMaterials(fresh) {
  const afterCode = scope => scope.querySelectorAll("[data-field=code] ~ .field");
  for (const field of afterCode(form)) field.remove();
  form.querySelector("[data-field=code]").after(...afterCode(fresh));
}

async function reshape(isCurrent) {
  const unticked = [...form.querySelectorAll("[type=checkbox]")].map(box => [box.name, ""]);
  const values = { ...kept, ...Object.fromEntries(unticked), ...filled() };
  let reply;
  try {
    reply = await post(form.dataset.fields, { ...values, typed_in: typedIn, example: wantsExample ? "yes" : "" });
  } catch (error) {
    if (isCurrent()) control("units").value = typedIn;
    throw error;
  }
  if (!isCurrent()) return;
  const focused = document.activeElement.id, fresh = document.createElement("template");
  fresh.innerHTML = reply.html;
  if (!wantsExample && shape === shapeOf(shownCode)) replaceMaterials(fresh.content);
  else replaceFields(fresh.content);
  if (focused) (byId(focused) ?? control("task")).focus();
  if (wantsExample || typedIn !== control("units").value) bare = wantsExample ? {} : reply.restated;
  notice.hidden = !Object.keys(bare).some(control);
  [kept, shape, typedIn, shownCode] = [reply.values, shapeOf(), control("units").value, control("code").value];
  wantsExample = false;
  dressFields();
}

function show({ html, command, assumed = {} }) {
  answer.innerHTML = html;
  byId("spoken").textContent = [...answer.querySelectorAll("[data-spoken]")].map(part => part.textContent).join(" ");
  showCommand(command);
  for (const [name, text] of Object.entries(assumed)) if (control(name)) control(name).placeholder = text;
  if (wasSubmitted) answer.focus();
}

function wait(text) {
  waiting.textContent = text;
  waiting.hidden = false;
}

/** What is only not filled in yet is no error until the user asks for the answer. */
function complain(errors, unfinished = false) {
  if (unfinished && !wasSubmitted) {
    const isEmpty = ![...form.querySelectorAll(".entry input")].some(input => input.value);
    return wait(isEmpty ? waiting.dataset.empty : errors[0].message);
  }
  const marked = errors.map(error => showError(error, form)).filter(Boolean);
  if (unfinished) for (const name of errors[0].fields) if (control(name)?.required) control(name).setAttribute("aria-invalid", "true");
  if (marked.length) wait(waiting.dataset.faulty);
  if (wasSubmitted) marked[0]?.focus();
}

/** A job that a change of the form cancels. */
async function run(url, values, panel, isCurrent) {
  const job = await post(url, values);
  if (isCurrent()) jobs.add(job.id);
  else cancel(job.id);
  try {
    return await follow(job, panel);
  } finally {
    jobs.delete(job.id);
  }
}

async function solve(isCurrent) {
  const values = filled();
  if (!values.batch) return post(form.action, values);
  answer.style.minHeight = "";
  const { id } = await run(form.dataset.batch, values, byId("solving"), isCurrent);
  return post(form.dataset.summary, { ...values, job: id });
}

const update = latest(async isCurrent => {
  try {
    if (wantsExample || shape !== shapeOf()) await reshape(isCurrent);
    if (!isCurrent()) return;
    remember(form);
    byId("sample").search = location.search;
    const reply = await solve(isCurrent);
    if (!isCurrent()) return;
    clearErrors();
    if (reply.errors) complain(reply.errors.map(error => new Refusal(error)), reply.unfinished);
    else show(reply);
  } catch (error) {
    if (!isCurrent()) return;
    clearErrors();
    complain([error]);
  }
  answer.style.minHeight = "";
  wasSubmitted = false;
}, 250);

function changed(pause) {
  changes += 1;
  forget();
  update(pause);
}

form.addEventListener("input", ({ target }) => {
  if (target.type === "file") return;
  delete bare[target.name];
  wasSubmitted = false;
  dressFields();
  changed(target.matches(".entry input") ? undefined : 0);
});

form.addEventListener("submit", event => {
  event.preventDefault();
  wasSubmitted = true;
  changed(0);
});

form.addEventListener("click", ({ target }) => {
  if (target.id === "example") wantsExample = true;
  else if (target.id === "single") control("batch").value = byId("members").querySelector(".chosen").textContent = "";
  else if (target.matches("#restated button")) {
    for (const [name, text] of Object.entries(bare)) {
      kept[name] = text;
      if (control(name)) control(name).value = text;
    }
    bare = {};
    notice.hidden = true;
    control("units").focus();
    dressFields();
  } else return;
  changed(0);
});

answer.addEventListener("click", async ({ target }) => {
  const { format } = target.dataset, before = changes, isCurrent = () => changes === before;
  if (!format || jobs.size) return;
  clearErrors();
  try {
    const job = await run(form.dataset.file, { ...filled(), format }, byId("saving"), isCurrent);
    if (isCurrent()) save(job.files[0]);
  } catch (error) {
    if (isCurrent() && !error.cancelled) showError(error, form);
  }
});

dropZone(byId("members"), ({ id }) => {
  control("batch").value = `upload:${id}`;
  wasSubmitted = true;
  changed(0);
});

dressFields();
offerOwnCode();
update(0);
