// Play, pause and the scrubber, for the run that is on show.

const secondsPerPass = 5;

function nearestStep(inputs, input, period) {
    const gap = (at) => Math.abs(period ? at - input - period * Math.round((at - input) / period) : at - input);
    return inputs.reduce((best, at, k) => (gap(at) < gap(inputs[best]) ? k : best), 0);
}

function makePlayer() {
    const [button, scrubber, readout] = ["play", "scrubber", "position"].map(byId);
    let [view, position, direction, request] = [null, 0, 1, null];

    function go(to) {
        const { input, inputs } = view.run;
        const step = Math.round((position = to));
        const text = `${input.name} = ${withUnit(reading(inputs[step], extent([inputs[0], inputs.at(-1)]), 5), input.unit)}`;
        scrubber.value = step;
        scrubber.setAttribute("aria-valuetext", text);
        readout.textContent = text;
        view.update(step);
    }

    // A motion that comes back to its start goes round, and any other to and fro.
    function advance(seconds) {
        const { input, inputs, repeats } = view.run;
        const last = inputs.length - 1;
        const turns = input.unit === "°" ? Math.max(1, Math.abs(inputs[last] - inputs[0]) / 360) : 1;
        const next = position + (direction * seconds * last) / (secondsPerPass * turns);
        if (!repeats && (next < 0 || next > last)) direction = -direction;
        go(repeats ? next % last : clamp(next, 0, last));
    }

    function play() {
        let before = null;
        const frame = (now) => {
            if (view) advance(Math.min(0.1, (now - (before ?? now)) / 1000));
            before = now;
            request = requestAnimationFrame(frame);
        };
        request ??= requestAnimationFrame(frame);
        button.textContent = "Pause";
    }

    function pause() {
        cancelAnimationFrame(request);
        request = null;
        button.textContent = "Play";
    }

    /** Takes the view of a run, or nothing for a design that does not assemble. */
    function load(next) {
        [view, direction] = [next, 1];
        button.disabled = scrubber.disabled = !view || view.run.inputs.length < 2;
        readout.textContent = "";
        if (!view) return;
        scrubber.max = view.run.inputs.length - 1;
        go(nearestStep(view.run.inputs, view.run.start));
    }

    function seek(input, period) {
        pause();
        go(nearestStep(view.run.inputs, input, period));
    }

    button.addEventListener("click", () => (request === null ? play() : pause()));
    scrubber.addEventListener("input", () => {
        pause();
        go(scrubber.valueAsNumber);
    });
    return { load, play, pause, seek };
}
