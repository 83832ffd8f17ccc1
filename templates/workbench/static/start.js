// An address of an earlier run has another secret and perhaps another port. The rest of it still holds.
import { Refusal, clearErrors, say, showError } from "./bench.js";

const form = document.getElementById("earlier");
form.addEventListener("submit", event => {
  event.preventDefault();
  clearErrors();
  const [, view, query = ""] = form.elements.address.value.trim().match(/^[^?]*\/([a-z]+)(\?.*)?$/) ?? [];
  const link = [...document.querySelectorAll(".doors a")].find(each => each.pathname.endsWith(`/${view}`));
  if (link) location.assign(link.pathname + query);
  else showError(new Refusal({ text: say("no-address"), fields: ["address"] }), form);
});
