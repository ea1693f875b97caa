// Numbers, ticks and the frame of a plot.

const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

function show(value, digits = 4) {
    if (!Number.isFinite(value)) return "–";
    const rounded = Number(value.toPrecision(digits));
    const isExtreme = rounded !== 0 && (Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e7);
    return (isExtreme ? rounded.toExponential().replace("+", "") : String(rounded)).replaceAll("-", "−");
}

// The page's numbers have nine digits, so what is read between two of them is good to about this share of their size.
const rounding = 1e-8;
const mostDigits = 9;

/** One of the values of a range: 0 if it is only rounding, and with more digits if the range lies far from 0. */
function reading(value, [low, high], digits = 4) {
    const size = Math.max(Math.abs(low), Math.abs(high));
    const leading = high - low > rounding * size ? Math.floor(Math.log10(Math.max(1, size / (high - low)))) : 0;
    return show(Math.abs(value) < 10 * rounding * Math.min(size, high - low) ? 0 : value, Math.min(mostDigits, digits + leading));
}

const withUnit = (text, unit) => (!unit || text === "–" ? text : /^[°/]/.test(unit) ? text + unit : `${text} ${unit}`);
const caption = ({ name, unit }) => (name && unit ? `${name} (${unit})` : name || unit);

/** The least and the greatest of the values that exist. */
function extent(values) {
    let [low, high] = [Infinity, -Infinity];
    for (const value of values) {
        if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
    return low <= high ? [low, high] : [0, 0];
}

/** A range with a margin, which is opened up if its ends differ only by rounding. */
function padded([low, high], share) {
    const size = Math.max(Math.abs(low), Math.abs(high));
    const margin = high - low > rounding * size ? share * (high - low) : 0.05 * size || 1;
    return [low - margin, high + margin];
}

function tickStep(span, count, unit) {
    const rough = span / count;
    const power = 10 ** Math.floor(Math.log10(rough));
    const round = unit === "°" && rough > 10 ? [15, 30, 45, 60, 90, 180, 360, 720].find((step) => step >= rough) : null;
    return round ?? power * [1, 2, 5, 10].find((factor) => factor * power >= rough * 0.999);
}

function ticks([low, high], step) {
    const first = Math.ceil(low / step - 1e-9);
    return Array.from({ length: clamp(Math.floor(high / step + 1e-9) - first + 1, 0, 50) }, (_, k) => (first + k) * step);
}

const labelWidth = (values) => 8 * Math.max(0, ...values.map((value) => show(value, 10).length));

/** Every so many of some ticks, so that their labels fit side by side when the ticks are a number of pixels apart. */
function labelled(values, step, pixels) {
    const stride = Math.ceil((labelWidth(values) + 1) / pixels);
    return values.filter((value) => Math.round(value / step) % stride === 0);
}

/** The grid and labels of a plot, with the maps from its values to the picture. */
function plot([width, height], xAxis, xRange, yAxis, yRange, right = 14) {
    const yStep = tickStep(yRange[1] - yRange[0], height / 38, yAxis.unit);
    const ys = ticks(yRange, yAxis.name === "step" ? Math.max(1, yStep) : yStep);
    const left = Math.max(44, 10 + labelWidth(ys));
    const box = { left, top: 20, width: width - left - right, height: height - 56 };
    const bottom = box.top + box.height;
    const xStep = tickStep(xRange[1] - xRange[0], box.width / 46, xAxis.unit);
    const xs = ticks(xRange, xStep);
    const x = (value) => left + ((value - xRange[0]) / (xRange[1] - xRange[0])) * box.width;
    const y = (value) => bottom - ((value - yRange[0]) / (yRange[1] - yRange[0])) * box.height;
    const lines = [...xs.map((at) => `M${x(at)} ${box.top}V${bottom}`), ...ys.map((at) => `M${left} ${y(at)}h${box.width}`)];
    const element = svg(
        "g",
        {},
        svg("path", { class: "grid", d: lines.join("") }),
        svg("rect", { class: "frame", x: left, y: box.top, width: box.width, height: box.height }),
        labelled(xs, xStep, x(xStep) - x(0)).map((at) => svg("text", { x: x(at), y: bottom + 15, "text-anchor": "middle" }, show(at, 10))),
        ys.map((at) => svg("text", { x: left - 6, y: y(at) + 4, "text-anchor": "end" }, show(at, 10))),
        svg("text", { x: left + box.width / 2, y: height - 5, "text-anchor": "middle" }, caption(xAxis)),
        svg("text", { x: left, y: 13 }, caption(yAxis).replace(/^°$/, "degrees")),
    );
    return { element, box, x, y, valueAt: (at) => xRange[0] + ((at - left) / box.width) * (xRange[1] - xRange[0]) };
}
