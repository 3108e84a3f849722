// A chart of two of the criteria, with a dot for each plan.

// Every pair of the criteria that vary, or each of them against the one that the planner picked.
function pairsOf(plans, against) {
    const axes = plans.axes.filter(axis => !axis.isConstant);
    if (against) return axes.filter(axis => axis !== against).map(axis => [against, axis]);
    return axes.flatMap((across, index) => axes.slice(index + 1).map(up => [across, up]));
}

function pairFigure(across, up) {
    const title = (axis, role) => {
        const made = element("p", "");
        made.className = role;
        made.append(element("strong", axis.name), element("b", ""), element("span", axis.note && `(ticks ${axis.note})`));
        made.firstChild.title = axis.name;
        return made;
    };
    const box = element("div", "");
    box.className = "picture";
    box.setAttribute("role", "img");
    box.setAttribute("aria-label", `${up.name} against ${across.name}`);
    const figure = element("figure", "");
    figure.append(title(up, "up"), box, title(across, "across"));
    return figure;
}

class PairChart {
    constructor(figure, across, up, plans) {
        const box = figure.querySelector(".picture");
        Object.assign(this, { box, across, up, plans, layers: layersIn(box, plans), readouts: figure.querySelectorAll("b") });
        const { width, height, canvas, scale } = this.layers;
        this.plot = { left: Math.max(...up.ticks.map(tick => labelWidth(tick.label))) + 8, right: width - 1, top: 1, bottom: height - 20 };
        this.xs = across.values.map(value => this.placeX(value));
        this.ys = up.values.map(value => this.placeY(value));
        const radius = scale * clamp(8 / plans.pointCount ** 0.2, 1.1, 3.5);
        this.density = new Density(canvas, plans.pointCount, dotShape(this.xs.map(x => x * scale), this.ys.map(y => y * scale), radius));
        this.drawGrid();
    }

    placeX(value) {
        return this.plot.left + this.across.shareOf(value) * (this.plot.right - this.plot.left);
    }

    placeY(value) {
        return this.plot.bottom - this.up.shareOf(value) * (this.plot.bottom - this.plot.top);
    }

    drawGrid() {
        const { left, right, top, bottom } = this.plot;
        const { fixed, width } = this.layers;
        fixed.append(svgElement("path", { class: "tick", d: `M${left} ${top}V${bottom}H${right}` }));
        for (const { value, label } of ticksThatFit(this.across.ticks, value => this.placeX(value), 0, width)) {
            const x = this.placeX(value);
            fixed.append(svgElement("path", { class: "grid", d: `M${x} ${top}V${bottom}` }));
            fixed.append(svgElement("text", { x, y: bottom + 15, "text-anchor": "middle" }, label));
        }

        for (const { value, label } of ticksThatFit(this.up.ticks, value => this.placeY(value), 0, bottom + 4, () => 16)) {
            const y = this.placeY(value);
            fixed.append(svgElement("path", { class: "grid", d: `M${left} ${y}H${right}` }));
            fixed.append(svgElement("text", { x: left - 5, y, dy: "0.35em", "text-anchor": "end" }, label));
        }
    }

    showLimits() {
        const { left, right, top, bottom } = this.plot;
        const { across, up, plans } = this;
        this.density.show(plans.keeps);
        const cuts = (across.limit === null ? "" : `M${clamp(this.placeX(across.limit), left, right)} ${top}V${bottom}`)
            + (up.limit === null ? "" : `M${left} ${clamp(this.placeY(up.limit), top, bottom)}H${right}`);
        const arrows = isKept => plans.rays.filter(ray => plans.keeps[ray.from] === isKept).map(ray => this.arrow(ray)).join("");
        this.layers.limits.replaceChildren(
            svgElement("path", { class: "ray dropped", d: arrows(0) }),
            svgElement("path", { class: "ray", d: arrows(1) }),
            svgElement("path", { class: "limit", d: cuts }));
    }

    // A ray along which neither criterion changes has no arrow here.
    arrow({ from, direction }) {
        const { across, up, plot } = this;
        const dx = (direction[across.index] / (across.max - across.min)) * (plot.right - plot.left);
        const dy = (direction[up.index] / (up.max - up.min)) * (plot.top - plot.bottom);
        if (dx === 0 && dy === 0) return "";
        const angle = Math.atan2(dy, dx);
        const step = (length, turn = 0) => `${length * Math.cos(angle + turn)} ${length * Math.sin(angle + turn)}`;
        return `M${this.xs[from]} ${this.ys[from]}l${step(30)}m${step(-7, 0.5)}l${step(7, 0.5)}l${step(-7, -0.5)}`;
    }

    showMarks(chosen) {
        const { best, keeps, cells } = this.plans;
        const marks = [];
        if (best >= 0) marks.push(svgElement("g", { opacity: keeps[best] ? 1 : 0.4 }, diamond(this.xs[best], this.ys[best], 7)));
        if (chosen !== undefined && chosen !== best) {
            const ring = role => svgElement("circle", { class: role, cx: this.xs[chosen], cy: this.ys[chosen], r: 6 });
            marks.push(ring("halo"), ring("chosen"));
        }

        this.layers.marks.replaceChildren(...marks);
        [this.up, this.across].forEach((axis, at) => (this.readouts[at].textContent = cells[chosen]?.[axis.index] ?? ""));
    }

    planAt(event) {
        const [x, y] = placeIn(this.box, event);
        return this.plans.nearest(plan => Math.sqrt((this.xs[plan] - x) ** 2 + (this.ys[plan] - y) ** 2), 24);
    }
}

