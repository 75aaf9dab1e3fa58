// This file ties the map, the route cards, their charts and their tables together.
// Users' names reach the document only as text nodes.

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("map-data").textContent);
const cards = [...document.querySelectorAll(".route")];
const cardOf = (route) => cards[data.routes.indexOf(route)];
const routeOf = (card) => data?.routes[cards.indexOf(card)] ?? null;
const rowsOf = (card) => card.querySelectorAll("tr[data-stop]");
const placeOf = (card, stop) => routeOf(card)?.stops.find((place) => place.stop === stop) ?? null;

function showTip([title, ...lines], { clientX, clientY }) {
  const tip = byId("tip"), heading = document.createElement("b");
  heading.textContent = title;
  tip.replaceChildren(heading, lines.join("\n"));
  tip.hidden = false;
  const beside = (at, size, room) => `${Math.max(4, at + size + 18 < room ? at + 14 : at - size - 14)}px`;
  tip.style.left = beside(clientX, tip.offsetWidth, document.documentElement.clientWidth);
  tip.style.top = beside(clientY, tip.offsetHeight, innerHeight);
}

function hideTip() { byId("tip").hidden = true; }

// describeStop reads a stop's figures from its row, so that the two always agree.
function describeStop(card, stop) {
  const row = rowsOf(card)[stop], headings = card.querySelector("thead").rows[0].cells;
  const wording = { km: "Km driven", Fuel: "Fuel on arrival", Load: "Load on leaving" };
  const figures = [...row.cells].slice(2).filter((cell) => cell.textContent).map((cell) => {
    const heading = headings[cell.cellIndex].textContent;
    return `${wording[heading] ?? heading}: ${cell.textContent}`;
  });
  return [row.querySelector("span").textContent, `Route ${cards.indexOf(card) + 1}, stop ${stop}`, ...figures];
}

function describe({ route, place, price }) {
  if (price) return [place.label, `Price: ${price}`];
  if (!route) return [place.label, place.kind === "depot" ? "Depot" : `Unserved: ${place.note}`];
  const card = cardOf(route);
  if (place?.note) return [place.label, `Route ${cards.indexOf(card) + 1}`, place.note];
  if (place) return describeStop(card, place.stop);
  return [`Route ${cards.indexOf(card) + 1}, ${card.querySelector(".what b").textContent}`, card.querySelector(".what small").textContent];
}

// highlight marks one stop in its table, in its chart and on the map.
function highlight(card, stop) {
  for (const element of document.querySelectorAll(".active")) element.classList.remove("active");
  if (card) {
    rowsOf(card)[stop].classList.add("active");
    card.querySelectorAll(".fuel circle")[stop]?.classList.add("active");
  }
  map?.set({ marked: card ? placeOf(card, stop) : null });
}

// select opens one route's card, or none, and closes the others.
function select(card) {
  for (const other of cards) other.open = other === card;
  map?.set({ selected: routeOf(card), previewed: null });
}

function point(hit, event) {
  if (hit?.route && hit.place && !hit.place.note) highlight(cardOf(hit.route), hit.place.stop);
  else highlight(null);
  map.set({ marked: hit?.place ?? null });
  if (hit) showTip(describe(hit), event);
  else hideTip();
}

const besideMap = matchMedia("(min-width: 1000px)");
const map = data && new PlanMap(document.querySelector("canvas"), data, {
  moved: hideTip,
  hovered: point,
  clicked(hit, event) {
    if (hit?.route || !hit) select(hit && cardOf(hit.route));
    if (hit?.route && besideMap.matches) cardOf(hit.route).scrollIntoView({ block: "nearest" });
    point(hit, event);
  },
});

function showAll() {
  select(null);
  map?.showAll();
}

function watchCard(card) {
  const summary = card.querySelector("summary"), body = card.querySelector("tbody"), chart = card.querySelector(".fuel");
  summary.addEventListener("click", (e) => {
    e.preventDefault();
    if (card.open) return showAll();
    select(card);
    map?.showRoute(routeOf(card));
    card.scrollIntoView({ block: "nearest" });
  });
  summary.addEventListener("pointerenter", (e) => e.pointerType === "mouse" && !map?.selected && map?.set({ previewed: routeOf(card) }));
  summary.addEventListener("pointerleave", () => map?.set({ previewed: null }));

  const stopAt = (e) => Number(e.target.closest("tr").dataset.stop); // no number on a pause
  body.addEventListener("pointerover", (e) => highlight(stopAt(e) >= 0 ? card : null, stopAt(e)));
  body.addEventListener("pointerleave", (e) => e.pointerType === "mouse" && highlight(null));
  body.addEventListener("click", (e) => {
    const place = placeOf(card, stopAt(e));
    if (!place) return;
    map.showPlace(place);
    if (!besideMap.matches) byId("map").scrollIntoView({ block: "nearest" });
  });

  const probe = (e) => {
    const gaps = [...chart.querySelectorAll("circle")].map((dot) => Math.abs(dot.getBoundingClientRect().x + 3.5 - e.clientX));
    const stop = gaps.indexOf(Math.min(...gaps));
    highlight(card, stop);
    showTip(describeStop(card, stop), e);
  };
  chart?.addEventListener("pointermove", probe);
  chart?.addEventListener("pointerdown", probe);
  chart?.addEventListener("pointerleave", (e) => {
    if (e.pointerType !== "mouse") return; // a finger leaves as soon as it is lifted
    highlight(null);
    hideTip();
  });
}

cards.forEach(watchCard);
if (cards.length === 1) select(cards[0]);
byId("zoom-in")?.addEventListener("click", () => map.camera.zoom(1.6));
byId("zoom-out")?.addEventListener("click", () => map.camera.zoom(1 / 1.6));
byId("show-all")?.addEventListener("click", showAll);
byId("show-stations")?.addEventListener("change", (e) => map.set({ showStations: e.target.checked }));
addEventListener("keydown", (e) => e.key === "Escape" && showAll());
addEventListener("scroll", hideTip);
addEventListener("pointerdown", hideTip, { capture: true });

// On paper every route is open.
let openOnScreen = null;
addEventListener("beforeprint", () => {
  openOnScreen = cards.find((card) => card.open) ?? null;
  for (const card of cards) card.open = true;
});
addEventListener("afterprint", () => select(openOnScreen));
