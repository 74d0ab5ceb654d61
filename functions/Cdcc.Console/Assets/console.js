// Conveniences only: every page and form works without this.
"use strict";

const french = document.documentElement.lang.startsWith("fr");
let loadedAt = performance.now();

// Counts from the house's clock, not this machine's. A drill's clock stands still.
function tick() {
  const served = document.querySelector("main").dataset.now;
  if (!served) return;
  const now = Number(served) + performance.now() - loadedAt;
  for (const countdown of document.querySelectorAll("[data-due]")) {
    const left = Number(countdown.dataset.due) - now;
    const seconds = Math.floor(Math.abs(left) / 1000);
    const minutes = Math.floor(seconds / 60);
    const two = (number) => String(number % 60).padStart(2, "0");
    const span = minutes >= 1440 ? `${Math.floor(minutes / 1440)} ${french ? "j" : "d"} ${Math.floor(minutes / 60) % 24} h`
      : minutes >= 60 ? `${Math.floor(minutes / 60)} h ${two(minutes)} min`
      : `${minutes} min ${two(seconds)} s`;
    countdown.textContent = left >= 0 ? `${french ? "dans" : "in"} ${span}` : french ? `il y a ${span}` : `${span} ago`;
    countdown.classList.toggle("late", left < 0);
    countdown.classList.toggle("soon", left >= 0 && left <= 3600000);
  }
}

function inUse(main) {
  return main.contains(document.activeElement) || main.querySelector("details[open]") || !getSelection().isCollapsed
    || [...main.querySelectorAll("textarea, input:not([type=hidden])")].some((box) => box.value !== box.defaultValue);
}

// A page on the default room's wall keeps itself current, and says so when it cannot.
async function refresh() {
  const main = document.querySelector("main[data-live]");
  if (!main || document.hidden || inUse(main)) return;
  try {
    const response = await fetch(location.href);
    if (response.redirected) return location.reload();
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    if (!response.ok) throw new Error(response.statusText);
    if (inUse(main)) return;
    main.replaceWith(page.querySelector("main"));
    const bar = document.querySelector(".drill");
    if (bar && !bar.contains(document.activeElement)) bar.replaceWith(page.querySelector(".drill"));
    loadedAt = performance.now();
    tick();
  } catch {
    if (main.querySelector(".stale")) return;
    const note = Object.assign(document.createElement("p"), { className: "note bad stale", role: "alert" });
    note.textContent = french ? "La chambre ne répond pas. Ces chiffres ne sont peut-être plus à jour." : "The house is not answering. These figures may be out of date.";
    main.prepend(note);
  }
}

const address = new URL(location.href);
if (address.searchParams.has("done") || address.searchParams.has("lang")) {
  address.searchParams.delete("done");
  address.searchParams.delete("lang");
  history.replaceState(null, "", address);
}

document.addEventListener("click", (event) => document.querySelectorAll("details.menu[open]").forEach((menu) => menu.open = menu.contains(event.target)));
document.addEventListener("keydown", (event) => event.key === "Escape" && document.querySelectorAll("details.menu[open]").forEach((menu) => menu.open = false));
addEventListener("beforeprint", () => document.querySelectorAll("details:not(.menu)").forEach((folded) => folded.open = true));
tick();
setInterval(tick, 1000);
setInterval(refresh, 20000);
