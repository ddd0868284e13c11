// Building the page. Text only ever enters as text nodes, so no name can become markup.

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== undefined) node.setAttribute(name, value);
  }
  node.append(...children.flat(Infinity).filter(Boolean));
  return node;
}

function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function action(label, click) {
  return html("button", { type: "button", class: "action", click }, label);
}

function download(name, blob) {
  const address = URL.createObjectURL(blob);
  html("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60000);
}

const ruler = document.createElement("canvas").getContext("2d");
const FONT = getComputedStyle(document.body).fontFamily;

function textWidth(text, size) {
  ruler.font = `${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

const whole = (number) => number.toLocaleString("en-US");
const counted = (number, noun) => `${whole(number)} ${noun}${number === 1 ? "" : "s"}`;
const rounded = (number) => String(Number(number.toPrecision(3))).replace("-", "−");
const shortened = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);
const range = (length) => Array.from({ length }, (_, index) => index);

function probability(p) {
  if (p < 1e-300) return "< 1e−300";
  return (p < 0.001 ? p.toExponential(1) : String(Number(p.toPrecision(2)))).replace("-", "−");
}

// Blue and orange stay apart in every common kind of colour blindness.
const COLOURS = { low: [33, 102, 172], zero: [244, 244, 241], high: [217, 95, 14] };

/** The colour of a share between -1 and 1. */
function shade(share) {
  const end = share < 0 ? COLOURS.low : COLOURS.high;
  const strength = Math.min(1, Math.abs(share));
  return `rgb(${COLOURS.zero.map((zero, i) => Math.round(zero + (end[i] - zero) * strength))})`;
}

function colourKey(lowest, highest, from, to) {
  const stops = lowest < 0 && highest > 0 ? [lowest, 0, highest] : [lowest, highest];
  const style = `background: linear-gradient(to right, ${stops.map(shade)})`;
  return html("span", { class: "key" }, from, html("i", { style }), to);
}
