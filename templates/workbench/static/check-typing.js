// The field in which the user says what the page has. It takes keys at any time, also during a check.
// An entry is stored only in the cell that the user could expect. Otherwise typing is held until they look.
import { say } from "./bench.js";

// In ms. Whoever types sooner than this after an unexpected cell has appeared has not looked at it.
const GLANCE = 1000;

export class Typing {
  /** Whether the field has the user's own text, which nothing may overwrite. */
  isTyped = false;
  isHeld = false;
  #field;
  #notice;
  #offered = "";
  #waiting = [];
  #refused = [];
  #waryUntil = 0;
  #hasSkipped = false;

  constructor(field, notice) {
    [this.#field, this.#notice] = [field, notice];
    field.addEventListener("input", () => {
      this.isTyped = true;
      if (performance.now() < this.#waryUntil) this.#hold();
    });
  }

  /** The text of the cell that is now shown. Typing replaces it. */
  offer(text) {
    this.#offered = text;
    if (this.#hasSkipped && !this.#waiting.length) {
      this.#hasSkipped = false;
      this.#beWary();
    }
    if (!this.isTyped) this.#restore();
  }

  /** Drops what is typed and not entered. The user is looking, so typing goes on. */
  drop() {
    // Entries that wait behind a held one are as doubtful as that one.
    if (this.isHeld) this.#waiting.fill(null);
    this.isTyped = this.isHeld = this.#hasSkipped = false;
    this.#waryUntil = 0;
    this.#refused = [];
    this.#notice.hidden = true;
    this.#restore();
  }

  enqueue(text) {
    if (performance.now() < this.#waryUntil) this.#hold();
    this.#waiting.push(text);
    this.isTyped = false;
    this.#field.value = "";
  }

  /** Whether the oldest entry may be stored now. */
  dequeue() {
    const text = this.#waiting.shift();
    if (text === null) return false;
    if (!this.isHeld) return true;
    this.#refused.push(text);
    this.#hold();
    if (!this.isTyped) this.#restore();
    return false;
  }

  /** An entry that the server refused goes back into the field, unless later ones have taken its place. */
  giveBack(text) {
    if (this.isHeld) {
      this.#refused.push(text);
      this.#hold();
    } else {
      this.#field.value = text;
      this.isTyped = true;
    }
  }

  /** A bare Enter was not taken, so what follows it is meant for a later cell. */
  skip() {
    this.#hasSkipped = true;
    this.#waryUntil = Infinity;
  }

  /** Holds whatever has been typed ahead. */
  holdBack() {
    if (this.isTyped || this.#waiting.length) this.#hold();
  }

  /** The cell in hand is not the one that was to come, and the user may not have noticed yet. */
  surprise() {
    this.holdBack();
    this.#beWary();
  }

  #beWary() {
    this.#waryUntil = performance.now() + GLANCE;
  }

  #hold() {
    this.isHeld = true;
    const texts = this.#refused.map(text => text || "–").join("; ");
    this.#notice.querySelector("p").textContent = `${texts && say("held-texts", { texts })} ${say("held")}`;
    this.#notice.hidden = false;
  }

  #restore() {
    this.#field.value = this.#offered;
    if (document.activeElement === this.#field) this.#field.select();
  }
}
