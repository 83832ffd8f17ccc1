// A form whose fields depend on what is chosen in it. The server makes them; what was typed is kept.
import { Refusal, clearErrors, say } from "./bench.js";

const BARE = /^[\d.,]+$/;
const unitOf = control => control.closest("[data-unit]")?.dataset.unit ?? control.parentElement.querySelector(".unit")?.textContent ?? "";
const labelOf = control => control.closest(".field").querySelector("label").textContent;

/** A number means the same after the units have changed, so it takes its unit along, or drops it again. */
function inUnit(text, before, now) {
  if (before === now) return text;
  const kept = part => (BARE.test(part) ? `${part} ${before}`.trim() : part.endsWith(` ${now}`) ? part.slice(0, -now.length - 1) : part);
  return text.split(";").map(part => kept(part.trim())).join("; ");
}

/** The unit beside a field is not that of a value which names its own. */
export function markOwnUnits(form) {
  for (const input of form.querySelectorAll(".entry input")) {
    const parts = input.value.split(";").filter(part => part.trim());
    input.classList.toggle("has-unit", parts.length > 0 && parts.every(part => /\d\s*[a-z]\D*$/i.test(part)));
  }
}

function carryOver(old, control, keepsRange) {
  if (control.tagName === "SELECT") {
    // Such as the steel grade of the code that was chosen before.
    if (old.tagName !== "SELECT" || !old.querySelector("[data-stray]")) control.querySelector("[data-stray]")?.remove();
    if ([...control.options].some(option => option.value === old.value)) control.value = old.value;
    else control.selectedIndex = 0;
  } else if (control.closest("[data-range]")) {
    control.value = keepsRange && unitOf(old) === unitOf(control) ? old.value : "";
  } else {
    // One name may stand for two quantities: a column's concrete stress is not a beam's.
    control.value = labelOf(old) === labelOf(control) ? inUnit(old.value, unitOf(old), unitOf(control)) : "";
  }
}

/** Someone who types first and chooses the units afterwards means the new ones. `typed` has the texts by name. */
function offerToReinterpret(form, typed) {
  const notice = document.getElementById("restated");
  const restated = [...typed].map(([name, text]) => ({ name, text, now: form.elements[name].value }));
  if (!restated.length) return;
  notice.hidden = false;
  form.elements.units.addEventListener("input", () => (notice.hidden = true), { once: true });
  notice.querySelector("button").onclick = () => {
    for (const { name, text, now } of restated) if (form.elements[name]?.value === now) form.elements[name].value = text;
    form.elements.units.focus();
    form.elements.units.dispatchEvent(new Event("input", { bubbles: true }));
  };
}

/** Fetches the page for the form's values, and puts its parts marked `data-varies` in place of ours. */
export async function renewFields(form, keepsRange = true, isCurrent = () => true) {
  const address = new URL(form.dataset.page, location);
  for (const [name, value] of new FormData(form)) if (value) address.searchParams.append(name, value);
  const text = await fetch(address).then(response => response.text(), () => "");
  if (!isCurrent()) return;
  const fresh = new DOMParser().parseFromString(text, "text/html");
  if (!fresh.getElementById(form.id)) {
    throw new Refusal({ text: fresh.querySelector(".alert[role=alert]")?.textContent ?? say("unreachable") });
  }
  clearErrors();
  const focused = document.activeElement, olds = new Map([...form.elements].map(control => [control.name, control]));
  const typed = new Map();
  for (const part of form.querySelectorAll("[data-varies]")) {
    const renewed = fresh.getElementById(part.id);
    for (const control of renewed.querySelectorAll("[name]")) {
      const old = olds.get(control.name);
      if (old) carryOver(old, control, keepsRange);
      if (old && control.tagName === "INPUT" && control.value.length > old.value.length) typed.set(control.name, old.value);
    }
    for (const details of part.querySelectorAll("details[open]")) fresh.getElementById(details.id)?.setAttribute("open", "");
    // A list that is open or being stepped through stays, unless its choices have changed.
    const choices = node => [...node.querySelectorAll("option")].map(option => option.value + option.text).join();
    if (!part.querySelector("input") && part.querySelector("[data-varies] > select") && choices(part) === choices(renewed)) continue;
    part.replaceWith(renewed);
  }
  offerToReinterpret(form, typed);
  if (!focused.isConnected) document.getElementById(focused.id)?.focus({ preventScroll: true });
  markOwnUnits(form);
}

/** Adds a choice to a list and takes it, as if the user had. */
export function choose(select, value, text) {
  select.add(new Option(text, value, true, true), 0);
  select.dispatchEvent(new Event("input", { bubbles: true }));
}
