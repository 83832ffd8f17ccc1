// What the views share: requests, errors beside their fields, uploads, jobs, sheets and the command.
const { root, fileBytes, words } = JSON.parse(document.getElementById("bench").textContent);
const lang = document.documentElement.lang;

/** A wording of the topic [browser], with its {placeholders} filled. */
export const say = (key, facts = {}) => words[key].replace(/\{(\w+)\}/g, (all, name) => facts[name] ?? all);

/** Something to tell the user. It belongs beside the first of the `fields` that the form has. */
export class Refusal extends Error {
  constructor({ text, fields = [] }, cancelled = false) {
    super(text);
    this.fields = fields;
    this.cancelled = cancelled;
  }
}

/** The server's JSON; or a Refusal is thrown. With a `body` (a form, a file or a plain object) it posts. */
export async function ask(url, body) {
  const request = { headers: { Accept: "application/json" } };
  if (body?.constructor === Object) {
    request.headers["Content-Type"] = "application/json";
    body = JSON.stringify(body);
  }
  if (body !== undefined) {
    request.method = "POST";
    request.body = body instanceof HTMLFormElement ? new URLSearchParams(new FormData(body)) : body;
  }
  let response, reply;
  try {
    response = await fetch(url, request);
    reply = await response.json();
  } catch {
    throw new Refusal({ text: say("unreachable") });
  }
  if (!response.ok) throw new Refusal(reply.error);
  return reply;
}

export function clearErrors(scope = document) {
  for (const place of scope.querySelectorAll(".error[role=alert], .alert[role=alert]")) {
    place.hidden = true;
    place.textContent = "";
  }
  for (const input of scope.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
}

/** Beside its field in `form`, or else in `alert`. Gives that field's control, if there is one. */
export function showError(error, form, alert = document.getElementById("alert")) {
  if (!(error instanceof Refusal)) throw error;
  const fields = [...(form?.querySelectorAll("[data-field]") ?? [])].filter(field => !field.closest("[hidden]"));
  // A field such as "low.xi" is one of several for its name.
  const named = name => fields.find(each => each.dataset.field === name)
    ?? fields.find(each => each.dataset.field.endsWith(`.${name}`) && each.querySelector("input")?.value);
  const field = error.fields.map(named).find(Boolean);
  const place = field?.querySelector(".error") ?? alert, control = field?.querySelector("input, select, textarea");
  place.textContent = error.message;
  place.hidden = false;
  control?.setAttribute("aria-invalid", "true");
  field?.closest("details")?.setAttribute("open", "");
  return control;
}

/** Puts the filled fields of a form, or other pairs, into the address, so that it restores the page. */
export function remember(source, more = {}) {
  const pairs = source instanceof HTMLFormElement ? new FormData(source) : Object.entries(source);
  const filled = [...pairs, ...Object.entries({ ...more, lang })].filter(([, value]) => value && typeof value === "string");
  history.replaceState(null, "", `?${new URLSearchParams(filled)}`);
}

/** Gives { id, name, size }. */
export async function upload(file, name = file.name) {
  if (file.size > fileBytes) throw new Refusal({ text: say("too-large", { megabytes: fileBytes / 1e6 }) });
  return ask(`${root}/uploads?${new URLSearchParams({ name, lang })}`, file);
}

/** Uploads what is dropped or chosen, and hands it to `use`. A Refusal of either is shown in the zone. */
export function dropZone(zone, use) {
  const input = zone.querySelector("input"), chosen = zone.querySelector(".chosen");
  const take = async files => {
    if (!files.length) return;
    clearErrors(zone);
    try {
      if (files.length > 1) throw new Refusal({ text: say("one-file") });
      chosen.textContent = say("uploading", { name: files[0].name });
      const kept = await upload(files[0]);
      chosen.textContent = kept.name;
      await use(kept);
    } catch (error) {
      chosen.textContent = "";
      showError(error, null, zone.querySelector(".error"));
    }
  };
  input.addEventListener("change", () => {
    take([...input.files]);
    input.value = "";
  });
  zone.addEventListener("dragover", () => zone.classList.add("over"));
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", event => {
    zone.classList.remove("over");
    take([...event.dataTransfer.files]);
  });
}

const jobAddress = (id, action = "") => `${root}/jobs/${encodeURIComponent(id)}${action}?lang=${lang}`;
const isUnderWay = job => job.state === "waiting" || job.state === "running";
export const cancel = id => ask(jobAddress(id, "/cancel"), "").catch(() => {});

/**
 * Follows a job, given as the server's reply or as its ID, and shows it in the `panel` while it runs.
 * Gives { id, data, sheet, files } when it is done. `watch` sees each reply before that.
 */
export async function follow(job, panel, watch = () => {}) {
  if (typeof job === "string") job = await ask(jobAddress(job));
  const { id } = job, origin = document.activeElement;
  if (panel && isUnderWay(job)) {
    panel.dataset.job = id;
    panel.querySelector("button").onclick = () => cancel(id);
    panel.hidden = false;
  }
  try {
    while (isUnderWay(job)) {
      if (panel?.dataset.job === id) {
        const step = panel.querySelector(".step"), text = job.step || say(job.state === "waiting" ? "waiting" : "working");
        if (step.textContent !== text) step.textContent = text;
        const bar = panel.querySelector("progress");
        if (job.percent) bar.value = job.percent;
        else bar.removeAttribute("value");
        panel.querySelector(".seconds").textContent = job.seconds > 1 ? `${job.seconds}\u00a0s` : "";
      }
      watch(job);
      job = await ask(jobAddress(id));
    }
  } finally {
    if (panel?.dataset.job === id) {
      // The keyboard goes back to where it was, instead of being lost with the panel's button.
      if (panel.contains(document.activeElement)) origin.focus({ preventScroll: true });
      panel.hidden = true;
    }
  }
  if (job.error) throw new Refusal(job.error, job.state === "cancelled");
  return job;
}

/** Saves one of a job's `files`. */
export function save({ name, url }) {
  Object.assign(document.createElement("a"), { href: url, download: name }).click();
}

/**
 * For a result that follows a form. Gives a function to call at each change. It runs `work(isCurrent)`,
 * one at a time and for the latest state only; `work` must show nothing once `isCurrent()` is false.
 */
export function latest(work, pause = 120) {
  let wanted = 0, done = 0, running = false, timer;
  const run = async () => {
    timer = undefined;
    if (running || done === wanted) return;
    const mine = (done = wanted);
    running = true;
    try {
      await work(() => mine === wanted);
    } finally {
      running = false;
      if (timer === undefined) run();
    }
  };
  return (wait = pause) => {
    wanted += 1;
    clearTimeout(timer);
    timer = setTimeout(run, wait);
  };
}

/** Shows a job's `sheet` in place of the last, once it is loaded; or nothing, without a `url`. */
export async function showSheet(holder, url, isCurrent = () => true) {
  if (!url) return holder.replaceChildren();
  const frame = Object.assign(document.createElement("iframe"), { src: url, title: holder.dataset.title, className: "loading" });
  await new Promise(loaded => {
    frame.onload = loaded;
    holder.append(frame);
  });
  const inner = frame.contentDocument;
  await inner?.fonts.ready;
  if (!isCurrent()) return frame.remove();
  if (!inner) {
    frame.remove();
    throw new Refusal({ text: say("unreachable") });
  }
  const fit = () => {
    const scrollbar = frame.contentWindow.innerHeight - inner.documentElement.clientHeight;
    frame.style.height = `${Math.ceil(inner.documentElement.getBoundingClientRect().height) + scrollbar}px`;
  };
  fit();
  new frame.contentWindow.ResizeObserver(fit).observe(inner.documentElement);
  for (const old of [...holder.children]) if (old !== frame) old.remove();
  frame.className = "";
}

/** A line breaks between its words only, since a flag that is broken at a hyphen would be copied wrongly by eye. */
export function showCommand(line, box = document.getElementById("command")) {
  const whole = textContent => Object.assign(document.createElement("span"), { textContent });
  const parts = (line ?? "").split(/(\s+)/).map(part => (part.includes("-") ? whole(part) : part));
  box.querySelector("code").replaceChildren(...parts);
  box.hidden = !line;
}

document.addEventListener("click", async ({ target }) => {
  const button = target.closest("[data-copy]");
  if (!button) return;
  const code = button.parentElement.querySelector("code");
  try {
    await navigator.clipboard.writeText(code.textContent);
    button.textContent = say("copied");
    setTimeout(() => (button.textContent = say("copy")), 2000);
  } catch {
    getSelection().selectAllChildren(code);
  }
});

// The address has changed with the form since the page was made.
for (const link of document.querySelectorAll(".languages a")) {
  const update = () => {
    const address = new URL(location);
    address.searchParams.set("lang", link.hreflang);
    if (address.hash === "#main") address.hash = "";
    link.href = address;
  };
  for (const event of ["pointerdown", "focus", "click"]) link.addEventListener(event, update);
}

// A view that was left is found again as it was, with its running work.
const lastQuery = path => `${path} query`;
addEventListener("pagehide", () => {
  sessionStorage.setItem(lastQuery(location.pathname), document.getElementById("failure") ? "" : location.search);
});
for (const link of document.querySelectorAll(".views a:not([aria-current]), .doors a")) {
  const query = new URLSearchParams(sessionStorage.getItem(lastQuery(link.pathname)) ?? link.search);
  query.set("lang", lang);
  link.search = query;
}

// A view's link leads back to the work in hand, where that has a page of its own.
const lastPage = path => `${path} page`;
function leadBack() {
  for (const link of document.querySelectorAll(".views a")) {
    link.dataset.view ??= link.pathname;
    const page = sessionStorage.getItem(lastPage(link.dataset.view));
    if (!page) continue;
    const address = new URL(page, location);
    address.searchParams.set("lang", lang);
    link.href = address;
  }
}
leadBack();

/** Makes the present address the one to which this view's link returns. */
export function returnHere() {
  const { view } = document.querySelector(".views a[aria-current]").dataset;
  sessionStorage.setItem(lastPage(view), location.pathname + location.search);
  leadBack();
}

// A file that misses its zone would replace the page.
for (const name of ["dragover", "drop"]) {
  addEventListener(name, event => event.dataTransfer.types.includes("Files") && event.preventDefault());
}
