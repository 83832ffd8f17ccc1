// Opening a file for review: dropped, chosen or pasted.
import { Refusal, ask, cancel, clearErrors, dropZone, follow, remember, say, showError, upload } from "./bench.js";
import { takeDefinitions } from "./check-fields.js";

const form = document.getElementById("opening"), pasted = document.getElementById("pasted");
const again = document.getElementById("check-file"), panel = document.getElementById("job");
let dropped, running;

/** `start` gives the job that reads the file. Its ID stays in the address, so that a reload finds it. */
async function open(start) {
  clearErrors();
  const former = running;
  let job;
  running = undefined;
  if (former) cancel(former);
  try {
    const started = await start();
    job = running = started.id ?? started;
    remember({ job });
    await follow(started, panel);
    if (job !== running) return;
    remember({});
    location.assign(form.dataset.review.replace("/KEY?", `/${encodeURIComponent(job)}?`));
  } catch (error) {
    if (job && job !== running) return;
    remember({});
    showError(error, form)?.focus();
    again.hidden = !dropped;
  }
}

function read(file) {
  form.elements.file.value = file;
  return ask(form.action, form);
}

dropZone(document.getElementById("source"), ({ id }) => {
  dropped = id;
  return open(() => read(id));
});
takeDefinitions(form);

form.addEventListener("submit", event => {
  event.preventDefault();
  const hasText = pasted.value.trim();
  if (dropped && (event.submitter === again || !hasText)) return open(() => read(dropped));
  open(async () => {
    if (!hasText) throw new Refusal({ text: say("nothing-pasted") });
    return read((await upload(new Blob([pasted.value]), form.dataset.pasted)).id);
  });
});

const resumed = new URLSearchParams(location.search).get("job");
if (resumed) open(() => resumed);
