// Curves over the input, with a cursor that follows the scrubber and can be dragged.

const chartSize = [380, 225];

/** A curve's value between its samples, or NaN beyond them. */
function valueOf({ x, y }, at) {
    const slack = 1e-7 * Math.abs(x.at(-1) - x[0]);
    const k = x.findIndex((end, k) => k > 0 && at >= Math.min(x[k - 1], end) - slack && at <= Math.max(x[k - 1], end) + slack);
    if (k < 0 || y[k - 1] === null || y[k] === null) return x[0] === at ? (y[0] ?? NaN) : NaN;
    return y[k - 1] + (y[k] - y[k - 1]) * clamp((at - x[k - 1]) / (x[k] - x[k - 1]), 0, 1);
}

/** The range of the bulk of the values, if a few are so far out that they would flatten the rest. */
function bulkOf(values) {
    const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
    const cut = Math.floor(0.04 * sorted.length);
    const bulk = [sorted[cut], sorted.at(-1 - cut)];
    const span = bulk[1] - bulk[0];
    return span > 0 && sorted.at(-1) - sorted[0] > 12 * span
        ? [Math.max(sorted[0], bulk[0] - span), Math.min(sorted.at(-1), bulk[1] + span)]
        : null;
}

function chart(model, seek) {
    const values = model.series.flatMap((series) => series.y);
    const bulk = model.peaks ? bulkOf(values) : null;
    const xRange = padded(extent(model.series.flatMap((series) => series.x)), 0.02);
    const yRange = padded(model.range ?? bulk ?? extent([...values, ...model.rules]), 0.08);
    const { element: axes, box, x, y, valueAt } = plot(chartSize, model.x, xRange, model.y, yRange);
    const place = (at, value) => (Number.isFinite(at) && Number.isFinite(value) ? [x(at), clamp(y(value), -1e4, 1e4)] : null);

    const windows = model.windows.map(([from, to]) =>
        svg("rect", { class: "window", x: x(from), y: box.top, width: x(to) - x(from), height: box.height }),
    );
    const rules = model.rules.filter(Number.isFinite).map((at) => svg("path", { class: "rule", d: `M${box.left} ${y(at)}h${box.width}` }));
    const curves = model.series.map((series) => {
        const points = series.x.map((at, k) => place(at, series.y[k]));
        return svg(
            "path",
            series.dots ? { class: `dot ${series.style}`, d: discs(points, 4) } : { class: `line ${series.style}`, d: through(points) },
        );
    });
    const readings = model.series
        .filter((series) => series.name && !series.dots && series.style !== "faint")
        .map((series) => ({ series, dot: svg("path", { class: `dot reading ${series.style}` }), text: html("span", { class: "value" }) }));
    const entries = model.series
        .filter((series) => series.name)
        .map((series) => legendEntry(series.name, series.style, series.dots, readings.find((each) => each.series === series)?.text));
    const cursor = svg("path", { class: "cursor" });
    const contents = [
        axes,
        clipped(
            box,
            windows,
            rules,
            curves,
            cursor,
            readings.map((each) => each.dot),
        ),
    ];
    const { element, picture } = figure(model, chartSize, contents, entries);
    if (bulk) element.append(note("Peaks run off the scale."));

    picture.classList.add("scrubs");
    onDrag(picture, (event) => {
        const { left, width } = picture.getBoundingClientRect();
        seek(valueAt(((event.clientX - left) / width) * chartSize[0]), model.period);
    });

    // A curve's own values set its digits, without any peaks that run off the scale.
    const ranges = new Map(model.series.map((series) => [series, extent(series.y).map((end) => clamp(end, ...yRange))]));

    function update(step, input) {
        const at = model.period ? input - model.period * Math.floor((input - xRange[0]) / model.period) : input;
        cursor.setAttribute("d", `M${x(at)} ${box.top}v${box.height}`);
        for (const { series, dot, text } of readings) {
            const value = valueOf(series, at);
            dot.setAttribute("d", discs([place(at, value)], 3.5));
            text.textContent = withUnit(reading(value, ranges.get(series)), model.y.unit);
        }
    }
    return { element, update };
}
