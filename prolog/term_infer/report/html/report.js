// The side panel: search, filters by verdict, and the call graph.
(() => {
  const STATUSES = { always: "always ends", conditional: "ends if bound", provided: "ends, provided", unknown: "not proved", loops: "loops" };
  const [overview, search, legend, focus, graph] =
    ["overview", "search", "legend", "focus", "graph"].map((id) => document.getElementById(id));

  const byId = new Map();
  for (const card of document.querySelectorAll(".card")) {
    const { name, status } = card.dataset;
    byId.set(card.id, { id: card.id, name, status, card, summary: card.querySelector("code").textContent, callers: [] });
  }
  const nodes = [...byId.values()];
  for (const node of nodes) {
    node.callees = node.card.dataset.calls.split(" ").filter(Boolean).map((n) => byId.get(`p${n}`));
    for (const callee of node.callees) callee.callers.push(node);
  }

  let chosen = null;
  let status = null;
  const matching = () => {
    const sought = search.value.trim().toLowerCase();
    return nodes.filter((n) => (!status || n.status === status) && n.name.toLowerCase().includes(sought));
  };

  function button(text, action) {
    const element = document.createElement("button");
    element.textContent = text;
    element.addEventListener("click", action);
    return element;
  }

  function redraw() {
    const shown = chosen ? [...new Set([...chosen.callers, chosen, ...chosen.callees])] : matching();
    if (chosen) focus.replaceChildren(`Callers and callees of ${chosen.name}`, button("Whole graph", () => choose(null)));
    else if (shown.length < nodes.length) focus.replaceChildren(`${shown.length} of ${nodes.length} predicates`);
    else focus.replaceChildren("Call graph, callers above. Click on a predicate.");
    graph.replaceChildren(callGraph(shown, graph.clientWidth, chosen));
    for (const filter of legend.children) filter.setAttribute("aria-pressed", filter.dataset.status === status);
  }

  function choose(node) {
    chosen?.card.classList.remove("chosen");
    chosen = node ?? null;
    chosen?.card.classList.add("chosen");
    // Else a second click on the same predicate would change nothing.
    if (byId.has(location.hash.slice(1)) && location.hash !== `#${chosen?.id}`) history.replaceState(null, "", "#");
    redraw();
  }

  for (const [name, words] of Object.entries(STATUSES)) {
    const filter = button(`${words}: ${nodes.filter((n) => n.status === name).length}`, () => {
      status = status === name ? null : name;
      choose(null);
    });
    filter.dataset.status = name;
    legend.append(filter);
  }
  for (const node of nodes) node.card.querySelector(".condition").addEventListener("click", () => choose(node));
  search.addEventListener("input", () => choose(null));
  search.addEventListener("keydown", (event) => {
    const [first] = matching();
    if (event.key === "Enter" && first) location.hash = first.id;
  });
  const followLink = () => choose(byId.get(location.hash.slice(1)));
  addEventListener("hashchange", followLink);
  addEventListener("resize", redraw);
  overview.hidden = nodes.length === 0;
  followLink();
})();

// An open explanation draws its marks, or its slice, in the source itself.
(() => {
  let open = null;
  let undo = [];

  function change(line, content) {
    const before = [...line.childNodes];
    line.replaceChildren(...content);
    line.classList.add("changed");
    undo.unshift(() => {
      line.replaceChildren(...before);
      line.classList.remove("changed");
    });
  }

  function strike(line) {
    const struck = document.createElement("del");
    struck.textContent = line.textContent;
    change(line, [struck]);
  }

  function drawInPlace(excerpt, details) {
    const sources = [...details.closest("article").querySelectorAll(".source"), ...document.querySelectorAll(".source")];
    const source = sources.find((s) => s.dataset.file === excerpt.dataset.file);
    if (!source) return;
    const lines = source.querySelectorAll(".row > .code > div");
    const drawn = [];
    for (const line of excerpt.querySelectorAll(".code > div")) {
      const first = Number(line.dataset.line);
      drawn.push(lines[first - 1]);
      if (line.dataset.last) for (let n = first; n <= Number(line.dataset.last); n++) strike(lines[n - 1]);
      else change(lines[first - 1], line.cloneNode(true).childNodes);
    }
    excerpt.classList.toggle("beside", drawn.every((line) => line.closest(".row") === details.closest(".row")));
    const link = excerpt.querySelector(".place");
    link.href = "#";
    link.onclick = (event) => {
      event.preventDefault();
      drawn[0].scrollIntoView({ block: "center" });
    };
  }

  document.addEventListener("toggle", ({ target: details }) => {
    if (!details.open && details !== open) return;
    undo.forEach((step) => step());
    undo = [];
    if (open && open !== details) open.open = false;
    open = details.open ? details : null;
    for (const excerpt of open?.querySelectorAll(":not([data-kind=guard]) > .excerpt") ?? []) drawInPlace(excerpt, open);
  }, true);
})();
