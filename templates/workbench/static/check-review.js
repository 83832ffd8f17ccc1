// Stepping through a review. The server keeps every decision and draws the page; this only asks and shows.
import { Refusal, ask, clearErrors, follow, remember, save, say, showCommand, showError } from "./bench.js";
import { takeDefinitions } from "./check-fields.js";

const byId = id => document.getElementById(id);
const form = byId("decision"), says = byId("says"), choices = byId("choices");
// The server's last view, and whether a request is under way.
let shown, isBusy = false, queue = Promise.resolve();

/** Steps are taken one after another, each from where the last has led. */
function step(work) {
  queue = queue.then(async () => {
    isBusy = says.readOnly = true;
    form.setAttribute("aria-busy", "true");
    clearErrors(form);
    byId("result").textContent = "";
    try {
      await work();
    } catch (error) {
      showError(error);
    } finally {
      isBusy = says.readOnly = false;
      form.setAttribute("aria-busy", "false");
    }
  }).catch(reportError);
}

/** Shows the view at `where`, once the checker has caught up with the decisions. */
async function show(where) {
  const address = `${form.dataset.view}&${new URLSearchParams(where)}`;
  byId("retry").hidden = true;
  try {
    let reply;
    while (!(reply = await ask(address)).regions) await follow(reply, byId("job"));
    draw(reply);
  } catch (error) {
    // The last verdict may be on a text that has been changed since.
    const notice = Object.assign(document.createElement("p"), { className: "notice", textContent: say("not-judged") });
    byId("standing").replaceChildren(notice);
    byId("caution").replaceChildren(notice.cloneNode(true));
    byId("retry").hidden = false;
    byId("retry").onclick = () => go(where);
    throw error;
  }
}

function draw(view) {
  const table = byId("table"), [left, top] = [table?.scrollLeft, table?.scrollTop];
  const isTextOpen = byId("other-text")?.open;
  shown = view;
  for (const [id, html] of Object.entries(view.regions)) byId(id).innerHTML = html;
  if (isTextOpen) byId("other-text")?.setAttribute("open", "");
  byId("table").scrollTo(left, top);
  for (const holder of document.querySelectorAll(".scrolled")) {
    const current = holder.querySelector(".current"), first = current ?? holder.querySelector(".word");
    if (first) first.tabIndex = 0;
    if (current) bringIntoView(current, holder);
  }
  says.value = view.text;
  labelDecision();
  byId("result").textContent = view.result;
  byId("reopen").hidden = !view.isDecided;
  byId("unsaved").hidden = !view.isUnsaved;
  for (const [id, isOn] of [["previous", view.previous], ["following", view.following], ["undo", view.canUndo]]) {
    byId(id).setAttribute("aria-disabled", !isOn);
  }
  showCommand(view.command);
  remember({ cell: view.cell });
  if (document.activeElement === says) says.select();
}

/** Within its holder only, so that the page itself stays where it is. */
function bringIntoView(element, holder) {
  const inner = element.getBoundingClientRect(), outer = holder.getBoundingClientRect();
  if (inner.top < outer.top + 2 * inner.height || inner.bottom > outer.bottom - inner.height) {
    holder.scrollTop += inner.top - outer.top - outer.height / 2;
  }
  if (inner.left < outer.left || inner.right > outer.right) holder.scrollLeft += inner.left - outer.left - outer.width / 2;
}

function labelDecision() {
  const button = byId("decide");
  button.textContent = says.value.trim() === shown?.text ? button.dataset.same : button.dataset.changed;
}

function focusEntry() {
  says.focus();
  says.select();
}

const go = where => step(() => show(where).then(focusEntry));

/** What was typed stays in its field if it cannot be stored. */
async function store(address, fields) {
  try {
    return await ask(address, new URLSearchParams(fields));
  } catch (error) {
    throw new Refusal({ text: say("not-stored", { problem: error.message }) });
  }
}

function decide(text) {
  // A second press while the first is under way would confirm a cell that nobody has seen.
  if (isBusy || !shown) return;
  const { cell } = shown;
  step(async () => {
    await store(form.action, { cell, text });
    byId("unsaved").hidden = false;
    byId("result").textContent = say("stored");
    await show({ after: cell });
    focusEntry();
  });
}

const move = way => step(() => shown?.[way] && show({ cell: shown[way] }));
const withdraw = fields => step(async () => {
  await show(await store(form.dataset.withdraw, fields));
  byId("result").textContent = say("withdrawn");
  focusEntry();
});
const undo = () => shown?.canUndo && !isBusy && withdraw({});

form.addEventListener("submit", event => {
  event.preventDefault();
  decide(says.value);
});
says.addEventListener("input", labelDecision);
says.addEventListener("keydown", event => {
  const isUntouched = says.value === shown?.text;
  if (event.key === "Enter" && event.repeat) {
    event.preventDefault();
  } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    event.preventDefault();
    if (!isUntouched) byId("result").textContent = say("enter-first");
    else if (!(event.repeat && isBusy)) move(event.key === "ArrowUp" ? "previous" : "following");
  } else if (event.key === "Escape" && shown) {
    says.value = shown.text;
    labelDecision();
    says.select();
  } else if (event.key === "z" && (event.ctrlKey || event.metaKey) && isUntouched) {
    event.preventDefault();
    undo();
  }
});
byId("previous").onclick = () => move("previous");
byId("following").onclick = () => move("following");
byId("illegible").onclick = () => decide("?");
byId("undo").onclick = undo;
byId("reopen").onclick = () => withdraw({ cell: shown.cell });

byId("context").addEventListener("click", ({ target }) => {
  const chosen = target.closest("[data-cell], [data-table]");
  if (chosen) go({ ...chosen.dataset });
});

// The table is one stop for the Tab key, and the arrows move within it.
byId("context").addEventListener("keydown", event => {
  const from = event.target.closest(".word"), way = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
  if (!from || !way) return;
  event.preventDefault();
  const table = from.closest("table"), column = from.closest("td").cellIndex;
  let words = [...table.querySelectorAll(".word")];
  if (event.key === "ArrowUp" || event.key === "ArrowDown") {
    words = [...table.rows].map(row => (row.contains(from) ? from : row.cells[column]?.querySelector(".word"))).filter(Boolean);
  }
  const to = words[words.indexOf(from) + way];
  if (!to) return;
  [from.tabIndex, to.tabIndex] = [-1, 0];
  to.focus();
});

byId("standing").addEventListener("click", event => {
  if (event.target.hash !== "#choices") return;
  event.preventDefault();
  choices.querySelector("details").open = true;
  choices.elements.as.focus();
});

async function choose() {
  clearErrors(choices);
  try {
    await follow(await ask(choices.action, choices), byId("choices-job"));
    go({});
  } catch (error) {
    showError(error, choices, byId("choices-alert"))?.focus();
  }
}
choices.addEventListener("submit", event => {
  event.preventDefault();
  choose();
});
takeDefinitions(choices, choose);

async function download(address, alert, panel) {
  const notes = byId("export-notes");
  alert.hidden = notes.hidden = true;
  try {
    const job = await follow(await ask(address, ""), panel);
    save(job.files[0]);
    notes.textContent = (job.data.notes ?? []).join(" ");
    notes.hidden = !notes.textContent;
  } catch (error) {
    showError(error, null, alert);
  }
}
for (const button of document.querySelectorAll("[data-export]")) {
  button.onclick = () => download(button.dataset.export, byId("export-alert"), byId("export-job"));
}

// The view is asked for first, so that a workbench that has ended gives a message and no broken download.
byId("save").onclick = () => step(async () => {
  await ask(form.dataset.view);
  save({ name: "", url: byId("save").dataset.address });
  byId("unsaved").hidden = true;
});

go({ cell: new URLSearchParams(location.search).get("cell") ?? "" });
