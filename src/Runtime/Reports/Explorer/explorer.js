// Keeps the charts, the card of the chosen plan and the table of points in step with the limits.

class Explorer {
    constructor(root, table) {
        root.hidden = false;
        Object.assign(this, { root, table, card: root.querySelector("#chosen"), charts: [] });
        this.plans = new Plans(JSON.parse(root.querySelector(".setup").textContent), table);
        this.chosen = this.plans.ranking[0];
        this.addLimits();
        this.addChoosing();
        root.querySelector("select")?.addEventListener("change", () => this.layOutPairs());

        // A canvas is drawn for its size, which changes with the window, and where a message goes under an axis.
        const picture = root.querySelector(".parallel .picture");
        this.layOut(picture);
        new ResizeObserver(() => requestAnimationFrame(() => this.layOut(picture))).observe(picture);
    }

    addLimits() {
        const rows = this.root.querySelectorAll(".axis");
        let frame;
        const onChange = () => {
            cancelAnimationFrame(frame);
            frame = requestAnimationFrame(() => this.applyLimits());
        };
        const controls = this.plans.axes.filter(axis => !axis.isConstant).map(axis => new LimitControl(rows[axis.index], axis, onChange));
        this.root.querySelector("#clear")?.addEventListener("click", () => {
            for (const control of controls) control.clear();
            onChange();
        });
    }

    addChoosing() {
        const planAt = event => {
            const row = event.target.closest("tbody tr");
            return row ? Number(row.dataset.index) : this.charts.find(chart => chart.box.contains(event.target))?.planAt(event);
        };
        for (const area of [this.root, this.table]) {
            area.addEventListener("pointermove", event => event.pointerType === "touch" || this.show(planAt(event) ?? this.chosen));
            area.addEventListener("pointerleave", () => this.show(this.chosen));
            area.addEventListener("click", event => this.choose(planAt(event) ?? this.chosen));
        }

        for (const button of this.card.querySelectorAll("button")) {
            button.addEventListener("click", () => {
                this.choose(this.neighbour(button) ?? this.chosen);
                if (this.chosen === undefined) return;
                const facts = this.plans.names.map((name, index) => `${name}: ${this.plans.cells[this.chosen][index]}.`);
                this.card.querySelector(".spoken").textContent = `${this.plans.titleOf(this.chosen)}. ${facts.join(" ")}`;
            });
        }
    }

    neighbour(button) {
        return this.plans.ranking[this.plans.ranking.indexOf(this.chosen) + Number(button.dataset.step)];
    }

    layOut(picture) {
        const [old, ...pairs] = this.charts;
        const { clientWidth: width, clientHeight: height } = picture;
        if (width === 0 || (old?.layers.width === width && old.layers.height === height)) return;
        this.charts = [new ParallelChart(picture, [...this.root.querySelectorAll(".ruler")], this.plans), ...pairs];
        this.layOutPairs();
    }

    layOutPairs() {
        const pairs = pairsOf(this.plans, this.plans.axes[this.root.querySelector("select")?.value]);
        const figures = pairs.map(pair => pairFigure(...pair));
        this.root.querySelector(".charts")?.replaceChildren(...figures);
        this.charts = [this.charts[0], ...pairs.map((pair, index) => new PairChart(figures[index], ...pair, this.plans))];
        this.draw();
    }

    applyLimits() {
        const { plans } = this;
        plans.applyLimits();
        this.chosen = plans.ranking[0];
        const all = `${counted(plans.pointCount)} ${plans.noun.toLowerCase()}${plans.pointCount === 1 ? "" : "s"}`;
        this.root.querySelector("#remaining").textContent = plans.isLimited
            ? `${counted(plans.remaining)} of ${counted(plans.pointCount)} ${plans.remaining === 1 ? "remains" : "remain"}`
            : all;
        const between = this.card.querySelector("#between");
        if (between) {
            between.hidden = !plans.isLimited;
            between.querySelector("code").textContent = `PlanWithinLimits(${plans.axes.map(axis => axis.limit ?? "null").join(", ")})`;
        }

        this.table.dispatchEvent(new CustomEvent("filter", { detail: plans.keeps }));
        this.draw();
    }

    draw() {
        // Charts that are out of sight wait until the handle rests.
        const unseen = this.charts.filter(({ box }) => !isInSight(box));
        for (const chart of this.charts) unseen.includes(chart) || chart.showLimits();
        clearTimeout(this.waiting);
        this.waiting = setTimeout(() => unseen.forEach(chart => chart.showLimits()), 150);
        this.shown = null;
        this.choose(this.chosen);
    }

    choose(plan) {
        this.chosen = plan;
        for (const button of this.card.querySelectorAll("button")) {
            button.setAttribute("aria-disabled", this.neighbour(button) === undefined);
        }

        this.show(plan);
    }

    // Shows the chosen plan, or for a moment the one under the pointer. There is none if the limits leave none.
    show(plan) {
        if (plan === this.shown) return;
        this.shown = plan;
        const { plans, card } = this;
        for (const chart of this.charts) chart.showMarks(plan);
        card.querySelector("h2").textContent = plan === undefined ? "None remains" : plans.titleOf(plan);
        const rank = plans.ranking.indexOf(plan);
        card.querySelector("h2").classList.toggle("is-best", plan === plans.best);
        card.querySelector("#rank").style.visibility = rank < 0 ? "hidden" : "";
        card.querySelector("#rank span").textContent = rank === 0 ? "The best" : `Number ${counted(rank + 1)}`;
        card.querySelector("dl").replaceChildren(...plans.names.map((name, index) => {
            const fact = element("div", "");
            fact.append(element("dt", name), element("dd", plans.cells[plan]?.[index] ?? "–"));
            return fact;
        }));
    }
}

document.querySelectorAll("#explorer").forEach(root => new Explorer(root, document.getElementById("corners")));
