// Marks in the contents at hand where the reader is.
(() => {
  const links = [...document.querySelectorAll(".at-hand a")];
  const targets = links.map((link) => document.getElementById(link.getAttribute("href").slice(1)));
  let current = null;
  function follow() {
    const line = innerHeight / 3;
    const index = targets.findLastIndex((target) => target && target.getBoundingClientRect().top < line);
    if (links[index] === current) return;
    current?.removeAttribute("aria-current");
    current = links[index];
    if (!current) return;
    current.setAttribute("aria-current", "location");
    const list = current.closest(".at-hand");
    const { top, bottom } = current.getBoundingClientRect();
    if (top < 0 || bottom > innerHeight) list.scrollTop += top - line;
  }
  addEventListener("scroll", follow, { passive: true });
  follow();
})();
