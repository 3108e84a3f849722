// The two ways to set a limit on a criterion: a slider that lies over its ruler, and a box for an exact number.

const mostSliderSteps = 200;

// Commas may only part thousands, since "1,5" is one and a half in much of the world.
const typedNumber = /^[-+]?(([1-9]\d{0,2}(,\d{3})+|\d+)\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

function textOf(limit) {
    const readsWellInFull = limit === 0 || (Math.abs(limit) >= 1e-4 && Math.abs(limit) < 1e15);
    return readsWellInFull ? (limit + 0).toLocaleString("en-US", { maximumSignificantDigits: 17 }) : limit.toExponential();
}

class LimitControl {
    constructor(row, axis, onChange) {
        const [box, slider] = row.querySelectorAll("input");
        Object.assign(this, { axis, box, slider, onChange, fault: row.querySelector(".fault") });
        const span = Math.abs(axis.worst - axis.best);
        const isWhole = [axis.best, axis.worst].every(Number.isInteger) && axis.values.every(Number.isInteger);
        this.steps = isWhole ? clamp(span, 1, mostSliderSteps) : mostSliderSteps;
        this.unit = 10 ** Math.floor(Math.log10(span / this.steps));
        slider.max = this.steps;
        slider.style.setProperty("--from", shareFromBest(axis, axis.best));
        slider.style.setProperty("--to", shareFromBest(axis, axis.worst));
        slider.addEventListener("input", () => this.slide());
        box.addEventListener("change", () => this.read());
        this.clear();
    }

    clear() {
        this.box.value = "";
        this.slider.value = this.steps;
        this.set(null);
    }

    // The slider's last step is no limit, its first is the best value, and those between are round numbers.
    slide() {
        const { best, worst } = this.axis;
        const step = this.slider.valueAsNumber;
        const round = Number((Math.round((best + ((worst - best) * step) / this.steps) / this.unit) * this.unit).toPrecision(15));
        const limit = step === this.steps ? null : step === 0 ? best : round;
        this.box.value = limit === null ? "" : textOf(limit);
        this.set(limit);
        this.onChange();
    }

    read() {
        const { best, worst, name } = this.axis;
        const typed = this.box.value.trim().replace("−", "-");
        const limit = typedNumber.test(typed) && Number.isFinite(numberOf(typed)) ? numberOf(typed) : null;
        const isFaulty = limit === null && typed !== "";
        this.slider.value = limit === null ? this.steps : (this.steps * (limit - best)) / (worst - best);
        this.set(limit, isFaulty ? `${name} has no limit, because this is not a number such as 1,250.5.` : "");
        this.onChange();
    }

    set(limit, fault = "") {
        const bound = this.axis.sign > 0 ? "at most" : "at least";
        this.axis.limit = limit;
        this.fault.textContent = fault;
        this.box.setAttribute("aria-invalid", fault !== "");
        this.slider.setAttribute("aria-valuetext", limit === null ? "no limit" : `${bound} ${textOf(limit)}`);
    }
}

