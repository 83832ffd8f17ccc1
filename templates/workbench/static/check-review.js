// Stepping through a review. The server keeps every decision and draws the page; this only asks and shows.
import { Refusal, ask, clearErrors, follow, remember, returnHere, save, say, showCommand, showError } from "./bench.js";
import { takeDefinitions } from "./check-fields.js";
import { Typing } from "./check-typing.js";

const byId = id => document.getElementById(id);
const form = byId("decision"), says = byId("says"), choices = byId("choices");
const typing = new Typing(says, byId("held"));
// The server's last view, and the number of steps that are waiting or under way.
let shown, steps = 0, queue = Promise.resolve();
// The open cells in the order in which the user expects them.
let plan = [];

/** Steps are taken one after another, each from where the last has led. */
function step(work) {
  if (!steps) clearErrors(form);
  steps += 1;
  form.setAttribute("aria-busy", "true");
  queue = queue.then(async () => {
    byId("result").textContent = "";
    try {
      await work();
    } catch (error) {
      showError(error);
    } finally {
      steps -= 1;
      form.setAttribute("aria-busy", steps > 0);
      if (!steps) labelDecision();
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
    typing.surprise();
    byId("retry").hidden = false;
    byId("retry").onclick = () => {
      beginEntry();
      step(() => showUnforeseen(where));
    };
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
  typing.offer(view.text);
  byId("mending").hidden = !view.isInRow;
  if (view.mayBeShifted) byId("mending").open = true;
  byId("result").textContent = view.result;
  byId("reopen").hidden = !view.isDecided;
  byId("unsaved").hidden = !view.isUnsaved;
  for (const [id, isOn] of [["previous", view.previous], ["following", view.following], ["undo", view.canUndo]]) {
    byId(id).setAttribute("aria-disabled", !isOn);
  }
  showCommand(view.command);
  remember({ cell: view.cell });
  returnHere();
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

/** At once, so that no key is pressed into a button. What was typed for another cell is dropped. */
function beginEntry() {
  typing.drop();
  says.focus();
}

async function showChosen(where) {
  await show(where);
  plan = shown.upcoming;
}

/** To a cell that the user has chosen. */
function go(where) {
  beginEntry();
  step(() => showChosen(where));
}

/** To a cell that the user cannot foresee, so nothing that was typed ahead is meant for it. */
async function showUnforeseen(where) {
  await showChosen(where);
  typing.holdBack();
}

async function store(address, fields) {
  try {
    return await ask(address, new URLSearchParams(fields));
  } catch (error) {
    typing.surprise();
    throw new Refusal({ text: say("not-stored", { problem: error.message }) });
  }
}

/** Stores an entry that was taken from the field, for the cell that is shown when its turn comes. */
function decide(text) {
  typing.enqueue(text);
  step(async () => {
    if (!typing.dequeue()) return;
    const { cell } = shown;
    try {
      await store(form.action, { cell, text });
    } catch (error) {
      typing.giveBack(text);
      throw error;
    }
    byId("unsaved").hidden = false;
    byId("result").textContent = say("stored");
    await show({ after: cell }).catch(error => {
      // The cell stays in hand, and a further Enter must not take its text away.
      typing.offer((shown.text = text));
      throw error;
    });
    // The new check may have opened or settled other cells.
    if (shown.cell !== plan.shift()) {
      plan = shown.upcoming;
      typing.surprise();
    }
  });
}

const move = way => step(() => shown?.[way] && showChosen({ cell: shown[way] }));

function withdraw(fields) {
  if (steps) return;
  beginEntry();
  step(async () => {
    await showUnforeseen(await store(form.dataset.withdraw, fields));
    byId("result").textContent = say("withdrawn");
  });
}
const undo = () => shown?.canUndo && withdraw({});

function mend(way) {
  if (steps || !shown) return;
  beginEntry();
  step(async () => {
    await showChosen(await store(form.dataset.mend, { cell: shown.cell, way }));
    const isJoined = way.startsWith("join");
    if (isJoined) typing.offer(shown.text.replaceAll(" ", ""));
    byId("result").textContent = say(isJoined ? "joined" : "row-added");
  });
}

form.addEventListener("submit", event => {
  event.preventDefault();
  says.focus();
  // A second press while the first is under way would confirm a cell that nobody has seen.
  if (!typing.isTyped && (steps || !shown)) typing.skip();
  else decide(says.value);
});
says.addEventListener("input", labelDecision);
says.addEventListener("keydown", event => {
  const isUntouched = !typing.isTyped || (!steps && says.value === shown?.text);
  if (event.key === "Enter" && event.repeat) {
    event.preventDefault();
  } else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    event.preventDefault();
    if (!isUntouched) {
      byId("result").textContent = say("enter-first");
    } else if (!(event.repeat && steps)) {
      typing.isTyped = false;
      move(event.key === "ArrowUp" ? "previous" : "following");
    }
  } else if (event.key === "Escape") {
    beginEntry();
    labelDecision();
  } else if (event.key === "z" && (event.ctrlKey || event.metaKey) && isUntouched) {
    event.preventDefault();
    undo();
  }
});
for (const way of ["previous", "following"]) {
  byId(way).onclick = () => {
    beginEntry();
    move(way);
  };
}
byId("illegible").onclick = () => {
  if (steps || !shown) return;
  beginEntry();
  decide("?");
};
byId("undo").onclick = undo;
byId("reopen").onclick = () => withdraw({ cell: shown.cell });
byId("held").querySelector("button").onclick = beginEntry;
for (const button of document.querySelectorAll("[data-way]")) button.onclick = () => mend(button.dataset.way);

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
    says.focus();
    step(() => showUnforeseen({}));
  } catch (error) {
    showError(error, choices, byId("choices-alert"))?.focus();
  }
}
choices.addEventListener("submit", event => {
  event.preventDefault();
  choose();
});
takeDefinitions(choices, choose);

/** A file must not leave without a text that the user believes to be in it. */
function refuseUnstored() {
  if (typing.isHeld || (shown && says.value.trim() !== shown.text)) {
    throw new Refusal({ text: say(typing.isHeld ? "held-first" : "unstored", { text: says.value }) });
  }
}

async function download(address, alert, panel) {
  const notes = byId("export-notes");
  alert.hidden = notes.hidden = true;
  try {
    await queue;
    refuseUnstored();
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
  refuseUnstored();
  await ask(form.dataset.view);
  save({ name: "", url: byId("save").dataset.address });
  byId("unsaved").hidden = true;
});

says.focus();
step(() => showUnforeseen({ cell: new URLSearchParams(location.search).get("cell") ?? "" }));
