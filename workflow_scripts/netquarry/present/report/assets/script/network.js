// A pattern's network, drawn by Cytoscape.js.

const LABEL_SIZE = 12;
const NODE_HEIGHT = 22;
const NODE_FILL = "#dfe9f2";
const INK = "#1d2733";

const NETWORK_STYLE = [
  {
    selector: "node",
    style: {
      shape: "round-rectangle",
      width: "data(width)",
      height: "data(height)",
      label: "data(label)",
      color: INK,
      "font-family": "Helvetica, Arial, sans-serif",
      "font-size": LABEL_SIZE,
      "text-valign": "center",
      "text-wrap": "wrap",
      "background-color": "data(colour)",
      "border-width": 1,
      "border-color": "#8793a0",
    },
  },
  { selector: "edge", style: { width: 1.2, "line-color": "#b3bcc6" } },
  { selector: ".crowded", style: { width: 0.8, "line-color": "#d0d6dd" } },
  {
    selector: ".wiring",
    style: {
      width: 2,
      label: "data(label)",
      "font-size": LABEL_SIZE,
      "text-background-color": "#fff",
      "text-background-opacity": 1,
      "curve-style": "bezier",
      "line-color": "#566270",
      "target-arrow-color": "#566270",
      "target-arrow-shape": "data(arrow)",
      "control-point-step-size": 55,
      "loop-direction": "0deg",
      "loop-sweep": "50deg",
    },
  },
  {
    selector: ".marked",
    style: { "border-width": 2.5, "border-color": INK, "font-weight": "bold" },
  },
  { selector: ".faded", style: { opacity: 0.2 } },
];

function nodeData(id, label, colour) {
  const lines = label.split("\n");
  const width = Math.max(...lines.map((line) => textWidth(line, LABEL_SIZE))) + 14;
  const height = NODE_HEIGHT + (lines.length - 1) * LABEL_SIZE;
  return { data: { id: String(id), label, colour, width, height } };
}

/** Up to `most` genes: those of `wanted`, then the best connected that touch the ones so far. */
function genesToDraw(pattern, most, wanted) {
  if (pattern.genes.length <= most) return pattern.genes;
  const neighbours = new Map(pattern.genes.map((gene) => [gene, []]));
  for (const [a, b] of pattern.edges) {
    neighbours.get(a).push(b);
    neighbours.get(b).push(a);
  }
  const chosen = new Set();
  const touching = new Set();
  const add = (gene) => {
    chosen.add(gene);
    for (const other of neighbours.get(gene)) touching.add(other);
  };
  pattern.genes
    .filter((gene) => wanted.has(gene))
    .slice(0, most / 4)
    .forEach(add);
  while (chosen.size < most) {
    const rest = pattern.genes.filter((gene) => !chosen.has(gene));
    add(rest.find((gene) => touching.has(gene)) ?? rest[0]);
  }
  return pattern.genes.filter((gene) => chosen.has(gene));
}

// Labels must stay legible on the strongest colour.
const NODE_STRENGTH = 0.7;

function geneElements(pattern, genes) {
  const colour = (gene) => {
    const share = values ? pattern.level(gene) / study.values.scale : NaN;
    if (Number.isNaN(share)) return NODE_FILL;
    return shade(NODE_STRENGTH * Math.max(-1, Math.min(1, share)));
  };
  const drawn = new Set(genes);
  return [
    ...genes.map((gene) => nodeData(gene, shortened(study.genes[gene], 24), colour(gene))),
    ...pattern.edges
      .filter(([a, b]) => drawn.has(a) && drawn.has(b))
      .map(([a, b, edge]) => ({
        data: { id: `edge ${edge}`, source: String(a), target: String(b) },
      })),
  ];
}

function motifElements({ labels, edges, directed }) {
  const arrow = directed ? "triangle" : "none";
  return [
    ...labels.map((label, vertex) => {
      const text = `${vertex ? `gene ${vertex + 1}` : "root"}\n${shortened(label, 40)}`.trim();
      return nodeData(vertex, text, vertex ? NODE_FILL : shade(-0.55));
    }),
    ...edges.map(([source, target, label], edge) => ({
      data: { id: `edge ${edge}`, source: String(source), target: String(target), label, arrow },
      classes: "wiring",
    })),
  ];
}

/** Lay the longer axis of the points across a box of this size, and fill it. */
function stretch(points, width, height) {
  const [cx, cy] = ["x", "y"].map((axis) => mean(points.map((point) => point[axis])));
  const moment = (term) => mean(points.map(({ x, y }) => term(x - cx, y - cy)));
  const angle =
    Math.atan2(
      2 * moment((x, y) => x * y),
      moment((x, y) => x * x - y * y),
    ) / 2;
  for (const point of points) {
    const [x, y] = [point.x - cx, point.y - cy];
    point.x = x * Math.cos(angle) + y * Math.sin(angle);
    point.y = y * Math.cos(angle) - x * Math.sin(angle);
  }
  for (const [axis, length] of [
    ["x", width],
    ["y", height],
  ]) {
    const places = points.map((point) => point[axis]);
    const span = Math.max(...places) - Math.min(...places);
    for (const point of points) point[axis] *= Math.min(length / Math.max(span, 1), 3);
  }
}

/** Push apart the labels that overlap. */
function separate(points) {
  for (let round = 0, moved = true; moved && round < 200; round++) {
    moved = false;
    points.forEach((a, index) => {
      for (const b of points.slice(index + 1)) {
        const overX = (a.width + b.width) / 2 + 8 - Math.abs(a.x - b.x);
        const overY = (a.height + b.height) / 2 + 8 - Math.abs(a.y - b.y);
        if (overX <= 0 || overY <= 0) continue;
        const [axis, over] = overX < overY ? ["x", overX] : ["y", overY];
        const step = (over / 2 + 0.5) * (a[axis] < b[axis] ? -1 : 1);
        a[axis] += step;
        b[axis] -= step;
        moved = true;
      }
    });
  }
}

function drawNetwork(container, elements) {
  const cy = cytoscape({
    container,
    elements,
    style: NETWORK_STYLE,
    layout: { name: "circle" },
    maxZoom: 4,
    minZoom: 0.1,
    userZoomingEnabled: false,
    autounselectify: true,
    boxSelectionEnabled: false,
  });
  const nodes = cy.nodes();
  if (cy.edges().length > 200) cy.edges().addClass("crowded");
  // Starting from a circle rather than at random draws a pattern the same way every time.
  cy.layout({ name: "cose", animate: false, randomize: false, idealEdgeLength: () => 60 }).run();
  const points = nodes.map((node) => ({ ...node.position(), ...node.data() }));
  const room = Math.min(Math.max(1, Math.sqrt(points.length / 45)), Math.sqrt(points.length / 12));
  stretch(points, (cy.width() - 100) * room, (cy.height() - 60) * room);
  separate(points);
  nodes.positions((_, index) => ({ x: points[index].x, y: points[index].y }));

  const fit = () => {
    cy.fit(16);
    cy.zoom(Math.min(cy.zoom(), 1.15));
    cy.center();
  };
  fit();
  cy.on("resize", fit);

  const spotlight = (shown) => {
    cy.elements().removeClass("faded");
    if (shown) cy.elements().not(shown).addClass("faded");
  };
  cy.on("mouseover", "node", ({ target }) => spotlight(target.closedNeighborhood()));
  cy.on("mouseout", "node", () => spotlight(null));
  const nodesOf = (genes) => nodes.filter((node) => genes.has(Number(node.id())));
  return {
    mark: (genes) => nodesOf(genes).addClass("marked"),
    highlight: (genes) =>
      spotlight(genes && nodesOf(genes).union(nodesOf(genes).edgesWith(nodesOf(genes)))),
    zoom: (factor) =>
      cy.zoom({
        level: cy.zoom() * factor,
        renderedPosition: { x: cy.width() / 2, y: cy.height() / 2 },
      }),
    picture: () => cy.png({ output: "blob", full: true, scale: 4, maxWidth: 3600, bg: "#fff" }),
    destroy: () => cy.destroy(),
  };
}
