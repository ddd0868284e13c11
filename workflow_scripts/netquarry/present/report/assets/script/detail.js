// Everything about the chosen pattern.

const FEW_GENES = 60;
const MANY_GENES = 200;
const FEW_PATHWAYS = 8;
const detail = document.getElementById("detail");
let drawing = null;

function panel(name, title, tools, ...content) {
  const head = html("header", {}, html("h4", {}, title), html("div", { class: "tools" }, tools));
  return html("section", { class: `panel ${name}` }, head, content);
}

const note = (...content) => html("p", { class: "note" }, content);

function facts(pattern) {
  const { figures, module } = pattern;
  const fact = (value, meaning) => html("li", {}, html("b", {}, value), ` ${meaning}`);
  const named = (meaning, value) => html("li", {}, `${meaning} `, html("b", {}, value));
  const count = (number, noun) => fact(whole(number), noun + (number === 1 ? "" : "s"));
  const all = study.conditions.length;
  const items = pattern.motif
    ? [
        fact(`${whole(figures.selected)} of ${whole(figures.total)}`, "roots are selected genes"),
        count(figures.n_edges, "edge"),
        named("p", probability(figures.p)),
        named("corrected p", probability(figures.p_adjusted)),
      ]
    : [
        count(pattern.genes.length, "gene"),
        count(figures.n_edges, "edge"),
        all > 0 && fact(`${pattern.conditions.length} of ${all}`, `${study.conditionNoun}s`),
        "density" in figures && named("density", String(Number(figures.density.toPrecision(2)))),
        "p_value" in figures && named("family-wise p", probability(figures.p_value)),
      ];
  const { origin } = study.files[pattern.file];
  if (origin) items.push(named("from", origin));
  if (module) {
    const title = `Itself, and the ${study.noun}s that share many of its genes; see Methods.`;
    items.push(
      html("li", { title }, "stands for ", html("b", {}, counted(module.standsFor, study.noun))),
    );
  }
  return html("ul", { class: "facts" }, items);
}

function pathwayPanel(pattern, all) {
  if (!study.collections.length) return null;
  // Each collection's best set comes before any collection's second.
  const seen = new Map();
  const hits = pattern.hits
    .map(([index, overlap, q]) => {
      const pathway = study.pathways[index];
      seen.set(pathway.collection, (seen.get(pathway.collection) ?? 0) + 1);
      return { ...pathway, index, overlap, q, turn: seen.get(pathway.collection) };
    })
    .sort((a, b) => a.turn - b.turn);
  const shown = all ? hits : hits.slice(0, FEW_PATHWAYS);
  const strength = (q) => -Math.log10(Math.max(q, 1e-300));
  const strongest = Math.max(10, ...hits.map(({ q }) => strength(q)));
  const items = shown.map(({ index, name, label, collection, size, overlap, q }) => {
    const genes = new Set(genesOfPathway(index));
    const names = pattern.genes.filter((gene) => genes.has(gene)).map((gene) => study.genes[gene]);
    const [enter, leave] = [() => drawing.highlight(genes), () => drawing.highlight(null)];
    const pointing = pattern.motif
      ? {}
      : { mouseenter: enter, mouseleave: leave, focus: enter, blur: leave };
    return html(
      "li",
      { tabindex: 0, title: `${name}: ${shortened(names.join(", "), 400)}`, ...pointing },
      html("span", { class: "name" }, label),
      html(
        "span",
        { class: "figures" },
        html("span", {}, `${collection} · ${whole(overlap)} of ${whole(size)} genes`),
        html("span", {}, `q ${probability(q)}`),
      ),
      html("i", { style: `width: ${(100 * strength(q)) / strongest}%` }),
    );
  });
  const more = () => detail.querySelector(".pathways").replaceWith(pathwayPanel(pattern, true));
  return panel(
    "pathways",
    "Enriched gene sets",
    shown.length < hits.length && action(`${hits.length - shown.length} more`, more),
    hits.length ? html("ol", {}, items) : note(`No gene set passes q ≤ ${study.alpha}.`),
  );
}

function networkPanel(pattern, genes, canvas, showMore) {
  const cut = !pattern.motif && genes.length < pattern.genes.length;
  const more = Math.min(MANY_GENES, pattern.genes.length);
  return panel(
    "network",
    pattern.motif ? "Wiring" : "Network",
    [
      cut && genes.length < more && action(`Draw ${more} genes`, showMore),
      action("Zoom in", () => drawing.zoom(1.3)),
      action("Zoom out", () => drawing.zoom(1 / 1.3)),
      action("Save PNG", () => download(`${fileStem(pattern)}.png`, drawing.picture())),
    ],
    canvas,
    note(
      cut && `${genes.length} of the ${whole(pattern.genes.length)} genes, the best connected. `,
      values && ["Mean value in its conditions ", valueKey(NODE_STRENGTH)],
      pattern.motif && "The root is the gene that the motif describes.",
      pattern.motif?.example && ` One match, with the root as 1: ${pattern.motif.example}`,
    ),
  );
}

function heatPanel(pattern, genes, marked) {
  if (!values && !pattern.network?.masks) return null;
  const { image, nConditions, overflows } = drawHeatMap(
    pattern,
    genes,
    marked,
    detail.clientWidth - 44,
  );
  const nouns = `${study.conditionNoun}s`;
  return panel(
    "heat",
    `Genes × ${nouns}`,
    values ? valueKey(1) : colourKey(0, -1, "0%", "100%"),
    html("div", { class: "scroll" }, image),
    note(
      values
        ? "Each gene's value; white is blank. "
        : "The share of each gene's edges that a network holds. ",
      `The pattern holds in the ${nouns} in bold. `,
      overflows && "Scroll sideways for the rest. ",
      genes.length < pattern.genes.length && "Only the genes drawn above. ",
      nConditions < study.conditions.length && `Only the first ${nConditions} ${nouns}.`,
    ),
  );
}

function genePanel(pattern, marked) {
  const names = pattern.genes.map((gene) => study.genes[gene]);
  const list = new Blob([`${names.join("\n")}\n`], { type: "text/plain" });
  const items = pattern.genes.map((gene, place) => [
    place > 0 && ", ",
    marked.has(gene) ? html("mark", {}, names[place]) : names[place],
  ]);
  const text = html("p", { class: "names" });
  for (const item of items.flat().filter(Boolean)) text.append(item);
  const { path } = study.files[pattern.file];
  return panel(
    "genes",
    pattern.motif ? "Selected genes that root it" : "Genes, from the best connected",
    action("Save list", () => download(`${fileStem(pattern)}.txt`, list)),
    text,
    note(
      pattern.motif ? [html("code", {}, pattern.motif.text), " in "] : `Pattern ${pattern.id} of `,
      html("code", {}, path),
      ".",
    ),
  );
}

function fileStem({ module, motif, id, row }) {
  return module ? `module-${module.rank}` : motif ? `motif-${row + 1}` : `pattern-${id}`;
}

function clearDetail(...content) {
  drawing?.destroy();
  drawing = null;
  detail.replaceChildren(...content.filter(Boolean));
}

function showDetail(pattern, marked, most = FEW_GENES) {
  const genes = genesToDraw(pattern, most, marked);
  const canvas = html("div", { class: "canvas", role: "img", "aria-label": "Network drawing" });
  if (pattern.motif || genes.length <= 15) canvas.classList.add("small");
  const kind = pattern.motif ? "Motif" : `Pattern ${pattern.id}`;
  clearDetail(
    html(
      "header",
      {},
      html(
        "h3",
        {},
        html("span", {}, pattern.module ? `Module ${pattern.module.rank}` : kind),
        " ",
        pattern.title(5),
      ),
      facts(pattern),
    ),
    html(
      "div",
      { class: "pair" },
      networkPanel(pattern, genes, canvas, () => showDetail(pattern, marked, MANY_GENES)),
      pathwayPanel(pattern, false),
    ),
    heatPanel(pattern, genes, marked),
    genePanel(pattern, marked),
  );
  drawing = drawNetwork(
    canvas,
    pattern.motif ? motifElements(pattern.motif) : geneElements(pattern, genes),
  );
  if (!pattern.motif) drawing.mark(marked);
}
