// A pattern's genes x conditions heat map.

const HEAT_FONT = 11;
const MOST_CELLS = 20000;

/** For `frequent`: the share of each gene's edges in the pattern that a network holds. */
function edgeShares(pattern) {
  const edgesAt = new Map(pattern.genes.map((gene) => [gene, []]));
  for (const [a, b, edge] of pattern.edges) {
    edgesAt.get(a).push(edge);
    edgesAt.get(b).push(edge);
  }
  return (gene, condition) => mean(edgesAt.get(gene).map((edge) => pattern.holds(condition, edge)));
}

function heatAxes(pattern, genes, marked) {
  const own = new Set(pattern.conditions);
  const others = range(study.conditions.length).filter((condition) => !own.has(condition));
  const ordered = values ? [...genes].sort((a, b) => pattern.level(b) - pattern.level(a)) : genes;
  const conditions = [...own, ...others].slice(0, MOST_CELLS / genes.length);
  return [
    ordered.map((gene, place) => ({
      index: gene,
      place,
      name: study.genes[gene],
      style: marked.has(gene) ? "marked" : "",
    })),
    conditions.map((condition, place) => ({
      index: condition,
      place: place + (own.has(condition) ? 0 : 0.5),
      name: study.conditions[condition],
      style: own.has(condition) ? "own" : "other",
    })),
  ];
}

function drawHeatMap(pattern, genes, marked, room) {
  const cell = values ? valueOf : edgeShares(pattern);
  const share = (value) => (values ? value / study.values.scale : -value);
  const [geneAxis, conditionAxis] = heatAxes(pattern, genes, marked);
  // The longer axis runs across, to keep the map low.
  const genesAcross = geneAxis.length > conditionAxis.length;
  const [columns, rows] = genesAcross ? [geneAxis, conditionAxis] : [conditionAxis, geneAxis];
  const label = ({ name }) => shortened(name, 32);
  const longest = (axis) =>
    1.1 * Math.max(...axis.map((item) => textWidth(label(item), HEAT_FONT)));
  const left = longest(rows) + 10;
  const top = 0.87 * longest(columns) + 14;
  const overhang = 0.5 * longest(columns);
  const width = Math.max(14, Math.min(38, (room - left - overhang) / (columns.at(-1).place + 1)));
  const height = rows.length > 10 ? 15 : 22;
  const x = (column) => left + column.place * width;
  const y = (row) => top + row.place * height;

  const cells = rows.flatMap((row) =>
    columns.map((column) => {
      const [gene, condition] = genesAcross ? [column, row] : [row, column];
      const value = cell(gene.index, condition.index);
      const blank = Number.isNaN(value);
      const text = blank ? "no value" : values ? rounded(value) : `${Math.round(100 * value)}%`;
      const box = { x: x(column), y: y(row), width: width - 1, height: height - 1 };
      return svg(
        "rect",
        blank ? { ...box, class: "blank" } : { ...box, fill: shade(share(value)) },
        svg("title", {}, `${gene.name} in ${condition.name}: ${text}`),
      );
    }),
  );
  const rowLabels = rows.map((row) => {
    const place = { x: left - 6, y: y(row) + height / 2 + 3, "text-anchor": "end" };
    return svg("text", { ...place, class: row.style }, label(row));
  });
  const columnLabels = columns.map((column) => {
    const transform = `translate(${x(column) + width / 2 + 2} ${top - 5}) rotate(-60)`;
    return svg("text", { transform, class: column.style }, label(column));
  });
  const size = { width: x(columns.at(-1)) + width + overhang, height: y(rows.at(-1)) + height };
  const about = { role: "img", "aria-label": "Heat map of genes and conditions" };
  return {
    image: svg(
      "svg",
      { ...size, ...about, "font-size": HEAT_FONT },
      cells,
      rowLabels,
      columnLabels,
    ),
    nConditions: conditionAxis.length,
    overflows: size.width > room + 4,
  };
}

function valueKey(strength) {
  const { scale, signed } = study.values;
  return colourKey(signed ? -strength : 0, strength, rounded(signed ? -scale : 0), rounded(scale));
}

/** One mark per condition, filled where the pattern holds. */
function conditionStrip(pattern) {
  const total = study.conditions.length;
  if (!total) return null;
  const own = new Set(pattern.conditions);
  const gap = total > 40 ? 0 : 0.2;
  const marks = range(total).map((condition) =>
    svg(
      "rect",
      { x: condition, width: 1 - gap, height: 1, class: own.has(condition) ? "on" : "off" },
      svg("title", {}, study.conditions[condition]),
    ),
  );
  const size = { width: Math.min(102, 8 * total), height: 10, viewBox: `0 0 ${total} 1` };
  return svg(
    "svg",
    { ...size, class: "strip", preserveAspectRatio: "none", "aria-hidden": true },
    marks,
  );
}
