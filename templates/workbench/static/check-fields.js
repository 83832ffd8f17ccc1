// The fields with which a table is named, in both of the Check view's forms.
import { dropZone } from "./bench.js";

/** An uploaded definition becomes the form's table, and `then` is called. */
export function takeDefinitions(form, then = () => {}) {
  dropZone(document.getElementById("definition"), async ({ id, name }) => {
    form.querySelector("[name=definition]").value = id;
    const table = form.elements.as;
    table.value = "own";
    table.selectedOptions[0].textContent = name;
    await then();
  });
}
